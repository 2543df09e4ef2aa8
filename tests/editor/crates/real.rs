//! Real procedural macros.

extend_syntax::proc_macros! {
    /// Makes getters.
    pub derive Readers attributes(reader) {
        (struct Name { field: Type, ... }) => {
            impl Name { ${if !has(field, #[reader(skip)]) { pub fn field(&self) -> &Type { &self.field } }} ... }
        }
    }
    pub attribute some {
        (fn name(arg: Type, ...) -> Ret body) => { fn name(arg: Type, ...) -> Option<Ret> { Some(body) } }
    }
    /// Makes a pair.
    pub macro both where a, b: expr, and: keyword {
        (a and b) => {{ let ${fresh(first)} = a; (${fresh(first)}, b) }}
    }
}
