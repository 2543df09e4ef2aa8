//! What the path of a macro means, by rustc's rules.

use super::files::Folder;
use std::collections::{BTreeSet, HashMap, HashSet};
use std::rc::Rc;
use syn::ext::IdentExt;

/// A module or a block.
pub type ScopeId = usize;
pub const ROOT: ScopeId = 0;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Namespace {
    Macro,
    Module,
    /// Functions, types and the rest, which a `use` of a macro's name may also import.
    Other,
}

/// The macros of the crate `extend-syntax`.
#[derive(Clone, Copy, PartialEq)]
pub enum Entry {
    Define,
    Expand,
    Derive,
    Apply,
    ProcMacros,
}

impl Entry {
    pub fn named(name: &str) -> Option<Entry> {
        match name {
            "extend_syntax" => Some(Entry::Define),
            "expand" => Some(Entry::Expand),
            "Mbe" => Some(Entry::Derive),
            "apply" => Some(Entry::Apply),
            "proc_macros" => Some(Entry::ProcMacros),
            _ => None,
        }
    }

    /// An entry whose name no other crate is likely to use.
    fn distinctive(name: &str) -> Option<Entry> {
        Entry::named(name).filter(|entry| matches!(entry, Entry::Define | Entry::Derive))
    }
}

#[derive(Clone, PartialEq)]
pub enum Meaning {
    /// One of the program's macros, by its number.
    Macro(usize),
    Entry(Entry),
    Module(ScopeId),
    /// Another crate, or something in it.
    External(String),
    /// Something else of the program's, such as a plain `macro_rules!`.
    Other,
}

/// The `macro_rules!` that are in textual scope, latest first.
#[derive(Clone, Default)]
pub struct Textual(Option<Rc<(String, Meaning, Textual)>>);

impl Textual {
    pub fn add(&mut self, name: String, meaning: Meaning) {
        *self = Textual(Some(Rc::new((name, meaning, self.clone()))));
    }

    fn find(&self, name: &str) -> Option<Meaning> {
        let mut links = std::iter::successors(self.0.as_deref(), |link| link.2.0.as_deref());
        links.find(|link| link.0 == name).map(|link| link.1.clone())
    }
}

#[derive(Clone, Default)]
pub struct Route {
    pub is_absolute: bool,
    pub segments: Vec<String>,
}

impl Route {
    pub fn of(path: &syn::Path) -> Route {
        let segments = path.segments.iter().map(|segment| segment.ident.unraw().to_string());
        Route { is_absolute: path.leading_colon.is_some(), segments: segments.collect() }
    }
}

/// One leaf of a `use`.
pub struct Import {
    pub route: Route,
    /// The module in which it can be seen.
    pub reach: ScopeId,
    /// The tag of its `use`.
    pub tag: usize,
}

#[derive(Default)]
pub struct Scope {
    parent: Option<ScopeId>,
    is_block: bool,
    pub folder: Rc<Folder>,
    /// Each with the module in which it can be seen.
    pub items: HashMap<(Namespace, String), (Meaning, ScopeId)>,
    pub imports: HashMap<String, Vec<Import>>,
    pub globs: Vec<Import>,
}

pub struct Scopes {
    pub all: Vec<Scope>,
    pub facades: BTreeSet<String>,
    /// What `extern crate` has named.
    pub crates: HashMap<String, Meaning>,
    /// Whether `#[macro_use] extern crate` has imported the facade's macros.
    pub has_prelude: bool,
    /// What was in textual scope at each `use`, by its tag.
    pub textual_at: HashMap<usize, Textual>,
    edition: u16,
}

/// The lookups that are under way, since imports may form cycles.
type Seen = HashSet<(ScopeId, Namespace, String)>;

impl Scopes {
    pub fn new(folder: Folder, facades: BTreeSet<String>, edition: u16) -> Scopes {
        let all = vec![Scope { folder: Rc::new(folder), ..Scope::default() }];
        let (crates, textual_at) = Default::default();
        Scopes { all, facades, crates, has_prelude: false, textual_at, edition }
    }

    /// Adds a module that has this folder, or else a block.
    pub fn add(&mut self, parent: ScopeId, folder: Option<Folder>) -> ScopeId {
        let is_block = folder.is_none();
        let folder = folder.map_or_else(|| self.all[parent].folder.clone(), Rc::new);
        self.all.push(Scope { parent: Some(parent), is_block, folder, ..Scope::default() });
        self.all.len() - 1
    }

    fn outwards(&self, scope: ScopeId) -> impl Iterator<Item = ScopeId> {
        std::iter::successors(Some(scope), |&inner| self.all[inner].parent)
    }

    pub fn lies_in(&self, inner: ScopeId, outer: ScopeId) -> bool {
        self.outwards(inner).any(|scope| scope == outer)
    }

    fn module_of(&self, scope: ScopeId) -> ScopeId {
        self.outwards(scope).find(|&outer| !self.all[outer].is_block).unwrap_or(ROOT)
    }

    fn super_of(&self, scope: ScopeId) -> Option<ScopeId> {
        self.all[self.module_of(scope)].parent.map(|parent| self.module_of(parent))
    }

    /// The module in which something of this visibility can be seen.
    pub fn reach(&self, visibility: &syn::Visibility, scope: ScopeId) -> ScopeId {
        match visibility {
            syn::Visibility::Inherited => self.module_of(scope),
            syn::Visibility::Restricted(restricted) => {
                match self.import(&Route::of(&restricted.path), Namespace::Module, scope, None) {
                    Some(Meaning::Module(module)) => module,
                    _ => ROOT,
                }
            }
            _ => ROOT,
        }
    }

    /// The meaning of a macro's path where it is called.
    pub fn call(&self, path: &syn::Path, scope: ScopeId, textual: &Textual) -> Option<Meaning> {
        let route = Route::of(path);
        self.follow(&route, Namespace::Macro, scope, Some(textual), &mut Seen::new())
    }

    /// The meaning of a path in the `use` with this tag.
    pub fn import(
        &self,
        route: &Route,
        space: Namespace,
        scope: ScopeId,
        tag: Option<usize>,
    ) -> Option<Meaning> {
        self.follow_import(route, space, scope, tag, &mut Seen::new())
    }

    fn follow_import(
        &self,
        route: &Route,
        space: Namespace,
        scope: ScopeId,
        tag: Option<usize>,
        seen: &mut Seen,
    ) -> Option<Meaning> {
        let is_relative =
            route.segments.first().is_some_and(|first| first == "self" || first == "super");
        let scope = if self.edition == 2015 && !is_relative { ROOT } else { scope };
        self.follow(route, space, scope, tag.and_then(|tag| self.textual_at.get(&tag)), seen)
    }

    fn follow(
        &self,
        route: &Route,
        space: Namespace,
        scope: ScopeId,
        textual: Option<&Textual>,
        seen: &mut Seen,
    ) -> Option<Meaning> {
        let (first, rest) = route.segments.split_first()?;
        let space_at = |is_last| if is_last { space } else { Namespace::Module };
        let first_space = space_at(rest.is_empty());
        let mut meaning = match first.as_str() {
            "crate" => Meaning::Module(ROOT),
            "self" => Meaning::Module(self.module_of(scope)),
            "super" => Meaning::Module(self.super_of(scope)?),
            _ if route.is_absolute && self.edition > 2015 => self.prelude(first, first_space)?,
            _ => textual
                .filter(|_| first_space == Namespace::Macro)
                .and_then(|textual| textual.find(first))
                .or_else(|| {
                    self.lexical(
                        first,
                        first_space,
                        if route.is_absolute { ROOT } else { scope },
                        seen,
                    )
                })
                .or_else(|| self.prelude(first, first_space))?,
        };
        for (index, name) in rest.iter().enumerate() {
            let space = space_at(index + 1 == rest.len());
            meaning = match meaning {
                Meaning::Module(module) if name == "super" => {
                    Meaning::Module(self.super_of(module)?)
                }
                Meaning::Module(module) => self.member(module, name, space, scope, seen)?,
                Meaning::External(owner) => self.external(owner, name, space)?,
                _ => return None,
            };
        }
        Some(meaning)
    }

    fn external(&self, owner: String, name: &str, space: Namespace) -> Option<Meaning> {
        let entry = if self.facades.contains(&owner) {
            Entry::named(name)
        } else {
            Entry::distinctive(name)
        };
        match entry {
            Some(entry) => (space == Namespace::Macro).then_some(Meaning::Entry(entry)),
            // `use std::cmp::max` hides no macro `max!`.
            None if space == Namespace::Macro
                && matches!(&*owner, "std" | "core" | "alloc")
                && !mbe_rust::tool::is_standard_name(name) =>
            {
                None
            }
            None => Some(Meaning::External(owner)),
        }
    }

    fn prelude(&self, name: &str, space: Namespace) -> Option<Meaning> {
        match space {
            Namespace::Module => Some(
                self.crates
                    .get(name)
                    .cloned()
                    .unwrap_or_else(|| Meaning::External(name.to_owned())),
            ),
            Namespace::Macro if self.has_prelude => Entry::named(name).map(Meaning::Entry),
            // The import may be in a file that the command was not given.
            Namespace::Macro => Entry::distinctive(name).map(Meaning::Entry),
            Namespace::Other => None,
        }
    }

    fn lexical(
        &self,
        name: &str,
        space: Namespace,
        scope: ScopeId,
        seen: &mut Seen,
    ) -> Option<Meaning> {
        for outer in self.outwards(scope) {
            let found = self.member(outer, name, space, scope, seen);
            if found.is_some() || !self.all[outer].is_block {
                return found;
            }
        }
        None
    }

    /// What `name` is in `scope`, as far as `viewer` may see.
    fn member(
        &self,
        scope: ScopeId,
        name: &str,
        space: Namespace,
        viewer: ScopeId,
        seen: &mut Seen,
    ) -> Option<Meaning> {
        let key = (scope, space, name.to_owned());
        if !seen.insert(key.clone()) {
            return None;
        }
        let found = self.search(scope, name, space, viewer, seen);
        // A search that failed is not repeated, or modules that all import each other would take
        // exponential time.
        if found.is_some() {
            seen.remove(&key);
        }
        let (meaning, reach) = found?;
        self.lies_in(viewer, reach).then_some(meaning)
    }

    fn search(
        &self,
        scope: ScopeId,
        name: &str,
        space: Namespace,
        viewer: ScopeId,
        seen: &mut Seen,
    ) -> Option<(Meaning, ScopeId)> {
        let own = &self.all[scope];
        if let Some(found) = own.items.get(&(space, name.to_owned())) {
            return Some(found.clone());
        }
        let mut external = None;
        for import in own.imports.get(name).into_iter().flatten() {
            match self.follow_import(&import.route, space, scope, Some(import.tag), seen) {
                // What another crate has under this name may be no macro at all.
                Some(found @ Meaning::External(_)) => external = Some((found, import.reach)),
                Some(found) => return Some((found, import.reach)),
                None => {}
            }
        }
        if external.is_some() {
            return external;
        }
        let is_visible = |glob: &&Import| self.lies_in(viewer, glob.reach);
        own.globs.iter().filter(is_visible).find_map(|glob| {
            let found =
                match self.follow_import(&glob.route, Namespace::Module, scope, None, seen)? {
                    Meaning::Module(module) => self.member(module, name, space, scope, seen)?,
                    Meaning::External(owner)
                        if space == Namespace::Macro && self.facades.contains(&owner) =>
                    {
                        Meaning::Entry(Entry::named(name)?)
                    }
                    _ => return None,
                };
            Some((found, glob.reach))
        })
    }
}

/// Runs `keep` on the path and the name of each leaf of a `use`, where a glob has no name, and
/// removes those that it refuses. Gives whether any is left.
pub fn retain_leaves(
    tree: &mut syn::UseTree,
    prefix: &Route,
    keep: &mut impl FnMut(Route, Option<String>) -> bool,
) -> bool {
    let extended = |segment: &syn::Ident| {
        let mut route = prefix.clone();
        if segment != "self" || route.segments.is_empty() {
            route.segments.push(segment.unraw().to_string());
        }
        route
    };
    match tree {
        syn::UseTree::Path(path) => retain_leaves(&mut path.tree, &extended(&path.ident), keep),
        syn::UseTree::Name(leaf) => {
            keep(extended(&leaf.ident), extended(&leaf.ident).segments.pop())
        }
        syn::UseTree::Rename(leaf) => {
            keep(extended(&leaf.ident), Some(leaf.rename.unraw().to_string()))
        }
        syn::UseTree::Glob(_) => keep(prefix.clone(), None),
        syn::UseTree::Group(group) => {
            let trees = std::mem::take(&mut group.items).into_iter();
            group.items = trees
                .filter_map(|mut tree| retain_leaves(&mut tree, prefix, keep).then_some(tree))
                .collect();
            !group.items.is_empty()
        }
    }
}
