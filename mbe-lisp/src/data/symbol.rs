//! Symbols, which are also the identifiers of the expander.

use crate::error::{Result, fatal};
use crate::expand::Scope;
use crate::limits::Held;
use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::fmt;
use std::rc::Rc;

/// `==` is identity, as binding forms need. Programs compare by [`Symbol::root`].
#[derive(Clone)]
pub struct Symbol(Rc<Data>);

struct Data {
    name: Rc<str>,
    alias: Option<Alias>,
    has_local_binding: Cell<bool>,
    _held: Held,
}

/// What a hygienic template writes for `base`: unless the expansion binds it, it means what `base`
/// means in `scope`.
struct Alias {
    base: Symbol,
    scope: Rc<Scope>,
    root: Symbol,
}

/// What a symbol takes beside its name.
const SYMBOL_BYTES: usize = 192;
/// Interned symbols are never freed, and are slow to make, so they have a limit of their own.
const MOST_INTERNED_BYTES: usize = 64 << 20;

thread_local! {
    static INTERNED_BYTES: Cell<usize> = const { Cell::new(0) };
    static INTERNED: RefCell<HashMap<Rc<str>, Symbol>> = RefCell::default();
}

impl Symbol {
    fn make(name: Rc<str>, alias: Option<Alias>) -> Symbol {
        let _held = Held::new(if alias.is_some() { 96 } else { SYMBOL_BYTES + name.len() });
        Symbol(Rc::new(Data { name, alias, has_local_binding: Cell::new(false), _held }))
    }

    pub fn new(name: &str) -> Symbol {
        INTERNED.with_borrow_mut(|table| {
            table.get(name).cloned().unwrap_or_else(|| {
                let symbol = Symbol::uninterned(name);
                INTERNED_BYTES.set(INTERNED_BYTES.get() + SYMBOL_BYTES + name.len());
                table.insert(symbol.0.name.clone(), symbol.clone());
                symbol
            })
        })
    }

    /// For the procedures with which a running program makes symbols.
    pub fn check_room() -> Result<()> {
        if INTERNED_BYTES.get() > MOST_INTERNED_BYTES {
            return fatal("too many symbols: the limit is 64 MiB of them");
        }
        Ok(())
    }

    pub fn uninterned(name: &str) -> Symbol {
        Symbol::make(name.into(), None)
    }

    pub fn is_taken(name: &str) -> bool {
        INTERNED.with_borrow(|table| table.contains_key(name))
    }

    pub fn is_interned(&self) -> bool {
        INTERNED.with_borrow(|table| table.get(self.name()) == Some(self))
    }

    pub fn alias(&self, scope: &Rc<Scope>) -> Symbol {
        let alias = Alias { base: self.clone(), scope: scope.clone(), root: self.root().clone() };
        Symbol::make(self.0.name.clone(), Some(alias))
    }

    pub fn aliased(&self) -> Option<(&Symbol, &Rc<Scope>)> {
        self.0.alias.as_ref().map(|alias| (&alias.base, &alias.scope))
    }

    /// The symbol under all renaming.
    pub fn root(&self) -> &Symbol {
        self.0.alias.as_ref().map_or(self, |alias| &alias.root)
    }

    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// Tells it from every other symbol that is alive.
    pub fn key(&self) -> usize {
        Rc::as_ptr(&self.0) as usize
    }

    /// Whether any local scope ever bound it. Most lookups can skip those scopes.
    pub fn has_local_binding(&self) -> &Cell<bool> {
        &self.0.has_local_binding
    }
}

impl PartialEq for Symbol {
    fn eq(&self, other: &Symbol) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}
