//! The built-in names. A definition of the prelude is expanded when it is first mentioned.

use super::expression::SPECIALS;
use super::scope::{Binding, Scope, Table};
use super::{checks, features};
use crate::data::read::Reader;
use crate::data::{Symbol, Syntax, Value};
use crate::error::{Result, fail};
use crate::eval::{Global, primitives};
use crate::lisp::Lisp;
use crate::macros::{Builtin, Macro, procedures};
use std::collections::HashMap;
use std::rc::Rc;

/// The one variable of the library that a program shares, and so can change.
pub const SETTING: &str = "*bq-simplify*";

/// Whether other Schemes can be expected to have a name.
#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    Standard,
    /// A printed program must bring the definition along.
    Extra,
}

const PRELUDE: &[(&str, Origin)] = &[
    (include_str!("../prelude/syntax.scm"), Origin::Standard),
    (include_str!("../prelude/control.scm"), Origin::Standard),
    (include_str!("../prelude/data.scm"), Origin::Standard),
    (include_str!("../prelude/extras.scm"), Origin::Extra),
    (include_str!("../prelude/backquote.scm"), Origin::Extra),
];

const BUILTINS: &[(&str, Builtin)] = &[
    ("import", features::import),
    ("use-modules", features::import),
    ("define-library", features::define_library),
    ("%if-distinct", checks::if_distinct),
    ("%if-fields", checks::if_fields),
    ("cond-expand", features::cond_expand),
    ("extend-syntax/code", procedures::extend_syntax_code),
    ("show-mkmac-code", procedures::show_mkmac_code),
    ("syntrans", procedures::syntrans),
];

pub struct Library {
    pub names: Table,
    pub scope: Rc<Scope>,
    /// What `mkmac` writes for `if`. It means whatever `if` does, but a missing branch is `nil`.
    pub if_or_nil: Symbol,
    definitions: Vec<(Value, Origin)>,
    /// The place of each name in `definitions`.
    positions: HashMap<usize, usize>,
}

impl Library {
    pub fn new() -> Result<Library> {
        let (mut names, mut definitions, mut positions) =
            (Table::default(), Vec::new(), HashMap::new());
        for (name, special) in SPECIALS {
            names.insert(&Symbol::new(name), Binding::Special(*special));
        }
        for (name, builtin) in BUILTINS {
            names.insert(&Symbol::new(name), Binding::Macro(Rc::new(Macro::Builtin(*builtin))));
        }
        for primitive in primitives() {
            let name = Symbol::new(primitive.name);
            let global = Global::new(name.clone(), Value::Primitive(primitive), true);
            names.insert(&name, Binding::Global(global));
        }
        for (text, origin) in PRELUDE {
            for form in Reader::new(text, 0, false).all()? {
                if let Some(name) = defined_name(&form.value) {
                    positions.insert(name.key(), definitions.len());
                    definitions.push((form.value, *origin));
                }
            }
        }
        let scope = Scope::outermost(true);
        let if_or_nil = Symbol::new("if").alias(&scope);
        Ok(Library { names, scope, if_or_nil, definitions, positions })
    }

    pub fn definition(&self, name: &Symbol) -> Option<&(Value, Origin)> {
        self.definitions.get(self.position(name)?)
    }

    pub fn position(&self, name: &Symbol) -> Option<usize> {
        self.positions.get(&name.key()).copied()
    }

    /// Whether the prelude defines `name` with this keyword, in a file of this origin.
    pub fn defines(&self, name: &Symbol, keyword: &str, origin: Origin) -> bool {
        self.definition(name).is_some_and(|found| found.1 == origin && found.0.starts_with(keyword))
    }

    /// A symbol that means the library's `name` wherever it stands.
    pub fn name(&self, name: &str) -> Value {
        Symbol::new(name).alias(&self.scope).into()
    }

    /// A list of [`Library::name`] and operands.
    pub fn form(&self, name: &str, operands: impl IntoIterator<Item = Value>) -> Value {
        Value::cons(self.name(name), Value::list(Vec::from_iter(operands)))
    }

    pub fn quote(&self, datum: Value) -> Value {
        self.form("quote", [datum])
    }
}

/// The `name` of `(_ name ...)` or `(_ (name ...) ...)`.
pub fn defined_name(form: &Value) -> Option<Symbol> {
    let (target, _) = form.split()?.1.split()?;
    target.split().map_or(target, |(name, _)| name).as_symbol().cloned()
}

impl Lisp<'_> {
    pub(super) fn load(&mut self, name: &Symbol) -> Result<Option<Binding>> {
        if let Some(binding) = self.library.names.get(name) {
            return Ok(Some(binding));
        }
        let Some((form, _)) = self.library.definition(name).cloned() else { return Ok(None) };
        if form.starts_with("define") {
            let global = Global::new(name.clone(), Value::Unassigned, true);
            self.library.names.insert(name, Binding::Global(global));
        }
        for code in self.top_level(Syntax::from(form), &self.library.scope.clone())? {
            self.execute(&code)?;
        }
        Ok(self.library.names.get(name))
    }

    pub fn library_global(&mut self, name: &str) -> Result<Rc<Global>> {
        match self.load(&Symbol::new(name))? {
            Some(Binding::Global(global)) => Ok(global),
            _ => fail(format!("the library has no procedure `{name}`")),
        }
    }
}
