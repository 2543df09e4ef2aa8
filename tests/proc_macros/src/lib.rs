//! One definition of each kind.

extend_syntax::proc_macros! {
    $crate = ::std;

    /// Literals, lifetimes and raw names, a local, and a variable that is spelt like the crate.
    pub macro tidy where std: expr {
        (std) => {{ let r#total: &'static [u8] = b"\x01"; (r#total[0] + std * 2, -1.5e0, '\'', $crate::string::String::new()) }}
    }

    /// Calls itself.
    pub macro last { (x) => { x }; (_x rest ...) => { last!(rest ...) } }

    /// Has an option, an attribute of its own, and a local that a field may be named like.
    pub derive Sum attributes(weight, r#type) {
        (struct Name { field: _Type, ... }) => {
            impl Name {
                fn sum(&self) -> u8 {
                    let mut total = ${or(option(Name, start), 0)};
                    let Self { field: ${concat(field)}, ... } = self;
                    total += ${or(option(field, #[weight]), 1)} * field; ...
                    total
                }
            }
        }
    }

    /// Quotes tokens of its own for each field.
    pub derive Quoted {
        (struct Name { field: _Type, ... }) => {
            impl Name { const QUOTED: &[&str] = &[stringify!(field = & x :: y), ...]; }
        }
    }

    /// Takes arguments.
    pub attribute scaled attributes(exact) where factor: expr {
        ($((factor))? fn name(arg: Type, ...) -> Ret body) => {
            fn name(arg: Type, ...) -> Ret { ${if has(name, #[exact]) { 1 } else { ${or(factor, 10)} }} * body }
        }
    }

    /// Is not built.
    #[cfg(any())]
    pub macro last { () => {} }
}
