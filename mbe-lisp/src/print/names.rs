//! Decides how variables are spelt. A local keeps its name unless it would capture something.

use super::layout::Doc;
use crate::data::Symbol;
use crate::data::write::needs_bars;
use crate::eval::Global;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

#[derive(Default)]
pub struct Names {
    /// The locals in scope that keep their spelling so far, innermost last.
    visible: HashMap<String, Vec<Symbol>>,
    /// The variables that need a new spelling.
    pub clashing: Vec<Symbol>,
    /// Each global that is mentioned, in order, and its place in that list by its address.
    pub globals: Vec<Mention>,
    places: HashMap<*const Global, usize>,
    /// Whether some local must be written between bars.
    pub has_odd_local: bool,
}

pub struct Mention {
    pub global: Rc<Global>,
    pub name: Symbol,
    pub is_defined: bool,
    /// Whether it is used, outside any procedure, before it is defined.
    pub is_used_early: bool,
}

impl Mention {
    /// Whether the program relies on a value that it does not give the variable itself.
    pub fn is_borrowed(&self) -> bool {
        !self.is_defined || self.is_used_early
    }
}

impl Names {
    /// Brings the variables of one binding form into scope.
    pub fn bind(&mut self, names: &[Symbol]) {
        let mut seen = HashSet::new();
        for name in names {
            self.has_odd_local |= needs_bars(name.name());
            if seen.insert(name.name()) {
                self.visible.entry(name.name().into()).or_default().push(name.clone());
            } else {
                self.clashing.push(name.clone());
            }
        }
    }

    pub fn unbind(&mut self, names: &[Symbol]) {
        for name in names {
            if let Some(same) = self.visible.get_mut(name.name()) {
                same.pop_if(|innermost| innermost == name);
            }
        }
    }

    /// Renames whatever hides the local `name`, unless that is renamed itself.
    pub fn local(&mut self, name: &Symbol) -> Doc {
        if let Some(same) = self.visible.get_mut(name.name())
            && let Some(place) = same.iter().rposition(|other| other == name)
        {
            self.clashing.extend(same.drain(place + 1..));
        }
        Doc::Name(name.clone())
    }

    fn uncover(&mut self, spelling: &str) {
        self.clashing.extend(self.visible.remove(spelling).unwrap_or_default());
    }

    pub fn keyword(&mut self, keyword: &'static str) -> Doc {
        self.uncover(keyword);
        Doc::Keyword(keyword)
    }

    pub fn global(&mut self, global: &Rc<Global>) -> &mut Mention {
        self.uncover(global.name.name());
        let place = *self.places.entry(Rc::as_ptr(global)).or_insert(self.globals.len());
        if place == self.globals.len() {
            let (global, name) = (global.clone(), Symbol::uninterned(global.name.name()));
            self.globals.push(Mention { global, name, is_defined: false, is_used_early: false });
        }
        &mut self.globals[place]
    }
}
