//! What names mean. Hygiene is by renaming, after Clinger and Rees: a template's symbols come out
//! as aliases, and an alias that nothing has bound means what its base meant at the definition.

use super::expression::Special;
use super::library::SETTING;
use crate::data::{Symbol, Value};
use crate::error::{Result, fail};
use crate::eval::{Global, Place};
use crate::lisp::Lisp;
use crate::macros::Macro;
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

#[derive(Clone)]
pub enum Binding {
    Local(Rc<Slots>, usize),
    Global(Rc<Global>),
    Special(Special),
    Macro(Rc<Macro>),
}

/// Bindings by the identity of their symbols, which it keeps alive.
#[derive(Default)]
pub struct Table(BTreeMap<usize, (Symbol, Binding)>);

/// The variables of one `lambda`.
pub struct Slots {
    pub names: RefCell<Vec<Symbol>>,
    parent: Option<Rc<Slots>>,
}

pub struct Scope {
    names: RefCell<Table>,
    parent: Option<Rc<Scope>>,
    /// Where its variables live; `None` at the top level.
    pub slots: Option<Rc<Slots>>,
    pub is_library: bool,
}

impl Table {
    pub fn get(&self, name: &Symbol) -> Option<Binding> {
        self.0.get(&name.key()).map(|entry| entry.1.clone())
    }

    pub fn insert(&mut self, name: &Symbol, binding: Binding) {
        self.0.insert(name.key(), (name.clone(), binding));
    }

    pub fn globals(&self) -> impl Iterator<Item = &Rc<Global>> {
        self.0.values().filter_map(|entry| match &entry.1 {
            Binding::Global(global) => Some(global),
            _ => None,
        })
    }
}

impl Drop for Lisp<'_> {
    /// A recursive procedure and its variable keep each other alive.
    fn drop(&mut self) {
        for global in self.top.globals().chain(self.library.names.globals()) {
            global.value.take();
        }
    }
}

impl Scope {
    pub fn outermost(is_library: bool) -> Rc<Scope> {
        Rc::new(Scope { names: RefCell::default(), parent: None, slots: None, is_library })
    }

    /// An inner scope whose variables live with those of this one.
    pub fn nested(self: &Rc<Self>) -> Rc<Scope> {
        self.inner(self.slots.clone())
    }

    pub fn procedure(self: &Rc<Self>) -> (Rc<Scope>, Rc<Slots>) {
        let slots = Rc::new(Slots { names: RefCell::default(), parent: self.slots.clone() });
        (self.inner(Some(slots.clone())), slots)
    }

    fn inner(self: &Rc<Self>, slots: Option<Rc<Slots>>) -> Rc<Scope> {
        let (parent, is_library) = (Some(self.clone()), self.is_library);
        Rc::new(Scope { names: RefCell::default(), parent, slots, is_library })
    }

    /// What this very scope binds the name to.
    pub fn own(&self, name: &Symbol) -> Option<Binding> {
        self.names.borrow().get(name)
    }

    pub fn bind(&self, name: &Symbol, binding: Binding) {
        name.has_local_binding().set(true);
        self.names.borrow_mut().insert(name, binding);
    }

    /// Binds all of its own names in `other` too, and says how many they are.
    pub fn share_with(&self, other: &Scope) -> usize {
        let names = self.names.borrow();
        names.0.values().for_each(|(name, binding)| other.bind(name, binding.clone()));
        names.0.len()
    }

    pub fn bind_variable(&self, name: &Symbol, slots: &Rc<Slots>) -> Binding {
        let mut names = slots.names.borrow_mut();
        let binding = Binding::Local(slots.clone(), names.len());
        names.push(Symbol::uninterned(name.name()));
        self.bind(name, binding.clone());
        binding
    }

    /// The way from this scope to a variable.
    pub fn place(&self, name: &Symbol, binding: Binding) -> Result<Place> {
        let (home, slot) = match binding {
            Binding::Global(global) => return Ok(Place::Global(global)),
            Binding::Local(home, slot) => (home, slot),
            _ => return fail(format!("`{name}` is a keyword, not a variable")),
        };
        let (mut slots, mut frames_out) = (&self.slots, 0);
        while let Some(current) = slots {
            if Rc::ptr_eq(current, &home) {
                let name = home.names.borrow()[slot].clone();
                return Ok(Place::Local { name, frames_out, slot });
            }
            (slots, frames_out) = (&current.parent, frames_out + 1);
        }
        fail(format!("the local variable `{name}` does not exist where this code runs"))
    }
}

enum Found {
    Bound(Binding),
    /// The program has not mentioned this symbol yet, or the library has not loaded it.
    Free {
        name: Symbol,
        is_library: bool,
    },
}

impl Lisp<'_> {
    fn find(&self, name: &Symbol, scope: &Scope) -> Found {
        let mut name = if *name == self.library.if_or_nil { name.root() } else { name };
        let mut scope = scope;
        loop {
            while name.has_local_binding().get()
                && let Some(parent) = &scope.parent
            {
                self.searched.set(self.searched.get() + 1);
                if let Some(binding) = scope.own(name) {
                    return Found::Bound(binding);
                }
                scope = parent;
            }
            self.searched.set(self.searched.get() + 2);
            let table = if scope.is_library { &self.library.names } else { &self.top };
            match (table.get(name), name.aliased()) {
                (Some(binding), _) => return Found::Bound(binding),
                (None, Some((base, home))) => (name, scope) = (base, home),
                (None, None) => {
                    return Found::Free { name: name.clone(), is_library: scope.is_library };
                }
            }
        }
    }

    pub fn resolve(&mut self, name: &Symbol, scope: &Scope) -> Result<Binding> {
        let name = match self.find(name, scope) {
            Found::Bound(binding) => return Ok(binding),
            Found::Free { name, is_library: true } => {
                let unbound =
                    || Binding::Global(Global::new(name.clone(), Value::Unassigned, true));
                return Ok(self.load(&name)?.unwrap_or_else(unbound));
            }
            Found::Free { name, is_library: false } => name,
        };
        let copy = |value| Binding::Global(Global::new(name.clone(), value, false));
        let offered = if name.name().starts_with('%') { None } else { self.load(&name)? };
        let binding = match offered {
            Some(Binding::Global(global)) if name.name() != SETTING => {
                copy(global.value.borrow().clone())
            }
            Some(shared) => shared,
            None => copy(Value::Unassigned),
        };
        self.top.insert(&name, binding.clone());
        Ok(binding)
    }

    /// A number that two names share exactly if they have the same binding, or have none and are
    /// spelt alike. A top-level variable counts as none.
    pub fn meaning(&self, name: &Symbol, scope: &Scope) -> usize {
        let binding = match self.find(name, scope) {
            Found::Bound(binding) => binding,
            Found::Free { name, .. } => match self.library.names.get(&name) {
                Some(binding) if !name.name().starts_with('%') => binding,
                _ => return name.key(),
            },
        };
        match binding {
            Binding::Local(slots, slot) => slots.names.borrow()[slot].key(),
            Binding::Global(global) => global.name.key(),
            Binding::Special(special) => special as usize,
            Binding::Macro(definition) => Rc::as_ptr(&definition) as usize,
        }
    }

    /// Whether `value` is the symbol `name`, and nothing local has given it another meaning.
    pub fn is_free(&self, value: &Value, name: &str, scope: &Scope) -> bool {
        value.is_named(name)
            && value.as_symbol().is_some_and(|symbol| {
                self.meaning(symbol, scope) == self.meaning(symbol.root(), &self.library.scope)
            })
    }

    /// The variable that a top-level `define` of `name` fills.
    pub fn declare_global(&mut self, name: &Symbol) -> Result<Rc<Global>> {
        let known = match name.aliased() {
            Some(_) => self.top.get(name),
            None => Some(self.resolve(name, &self.top_scope.clone())?),
        };
        let global = match known {
            Some(Binding::Global(global)) => global,
            _ => Global::new(name.clone(), Value::Unassigned, false),
        };
        global.is_changed.set(true);
        self.top.insert(name, Binding::Global(global.clone()));
        Ok(global)
    }
}
