extend_syntax::extend_syntax! {
    pub(crate) macro named { () => { pub const NAME: &str = module_path!().split_at(module_path!().len() - 4).1; } }
    macro module { (name) => { pub mod name; } }
}

module!(leaf);
