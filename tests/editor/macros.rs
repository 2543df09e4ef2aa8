//! Definitions that several tests use.

pub const MAP: &str = "/// Builds a map.
macro map where key, value: expr { (key => value, ...) => {{
    let mut table = std::collections::HashMap::new(); table.insert(key, value); ... table
}} }";

pub const WRAPPED_MAP: &str = "/// Builds a map.
macro_rules! map { ($($key:expr => $value:expr),*) => {{
    let mut table = std::collections::HashMap::new(); $(table.insert($key, $value);)* table
}} }";

pub const PAIR: &str = "macro pair { (a => b) where a, b: expr => { (a, b) } }";
pub const NEW: &str = "macro new { (t) where t: ty => { t::default() } }";
pub const MAKE: &str = "macro make { (id) where id: ident => { fn id() -> u16 { 1 } } }";

pub const TREE: &str = "/// Nests.
class branch: expr where child: branch, e: expr { ([child, ...]) => { (child, ...) }; (e) => { Some(e) } }
macro tree { (t) where t: branch => { t } }";

pub const SELECT: &str = "macro select where e, t, o, l: expr, from, order, by, limit: keyword {
    (e from t <order by o>? <limit l>?) => { (e, t, ${or(o, 0)}, ${or(l, 0)}) }
}";

pub const GETTERS: &str = "/// Makes getters.
derive Getters { (struct Name { field: Type, ... }) => {
    impl Name { <pub fn field(&self) -> &Type { &self.field }> ... }
} }";

/// Ends the block, so that what follows is in another.
pub const NEXT_BLOCK: &str = "} extend_syntax! {";
