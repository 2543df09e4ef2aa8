//! Enters the names that items define into their scopes, and loads the files of modules.

use super::nodes::{Node, State};
use super::{Expander, Known, LeftCall, Output, Severity};
use crate::load::load;
use crate::report::Failure;
use crate::rust::attributes::{self, Attributed};
use crate::rust::files::Mistake;
use crate::rust::scopes::{Import, Meaning, Namespace, ROOT, Route, retain_leaves};
use crate::rust::syntax::last_name;
use crate::rust::{focus, marks};
use mbe_rust::tool::{DefinedMacro, Sort};
use proc_macro2::TokenTree;
use std::rc::Rc;
use syn::ext::IdentExt;
use syn::parse::Parser;
use syn::{Attribute, Fields, Ident, Item, ItemMod, ItemUse, Stmt, Visibility};

impl Expander {
    pub(super) fn declare(&mut self, stmts: impl IntoIterator<Item = Stmt>) -> Vec<Node> {
        let node = |mut stmt: Stmt| {
            let state = self.declare_stmt(&mut stmt);
            Node { stmt, state, cause: self.place.cause.clone() }
        };
        stmts.into_iter().map(node).collect()
    }

    pub(super) fn declare_output(&mut self, stmts: Vec<Stmt>, output: &Output) -> Vec<Node> {
        let outer = self.place.cause.replace(output.cause.clone());
        let nodes = self.declare(stmts);
        self.place.cause = outer;
        nodes
    }

    fn declare_stmt(&mut self, stmt: &mut Stmt) -> State {
        if !self.settings.keeps(&stmt.attributes()) {
            return State::Untouched;
        }
        let Stmt::Item(item) = stmt else { return State::Open };
        match item {
            Item::Mod(module) => return self.declare_module(module),
            Item::Use(import) => {
                self.declare_use(import, self.tagged.len());
                return State::Imports(self.tag(stmt));
            }
            Item::ExternCrate(external) => {
                let name = external.rename.as_ref().map_or(&external.ident, |(_, name)| name);
                let meaning = match external.ident.to_string() {
                    own if own == "self" => Meaning::Module(ROOT),
                    other => Meaning::External(other),
                };
                self.scopes.has_prelude |= attributes::has(&external.attrs, "macro_use")
                    && self.scopes.facades.contains(&external.ident.to_string());
                self.scopes.crates.insert(name.to_string(), meaning.clone());
                self.enter(Namespace::Module, name, meaning, &external.vis);
            }
            Item::Macro(syn::ItemMacro { ident: Some(name), attrs, .. }) => {
                if attributes::has(&self.settings.effective(attrs), "macro_export") {
                    self.export(name.unraw().to_string(), Meaning::Other);
                }
                return State::Defines(vec![(name.unraw().to_string(), Meaning::Other)]);
            }
            other => self.declare_item(other),
        }
        State::Open
    }

    fn declare_item(&mut self, item: &Item) {
        let (name, visibility, is_constant) = match item {
            Item::Const(item) => (&item.ident, &item.vis, true),
            Item::Static(item) => (&item.ident, &item.vis, true),
            Item::Struct(item) => (&item.ident, &item.vis, matches!(item.fields, Fields::Unit)),
            Item::Enum(item) => (&item.ident, &item.vis, false),
            Item::Fn(item) => (&item.sig.ident, &item.vis, false),
            Item::Trait(item) => (&item.ident, &item.vis, false),
            Item::Type(item) => (&item.ident, &item.vis, false),
            Item::Union(item) => (&item.ident, &item.vis, false),
            _ => return,
        };
        self.constants.extend(is_constant.then(|| name.unraw().to_string()));
        self.enter(Namespace::Other, name, Meaning::Other, visibility);
    }

    fn enter(&mut self, space: Namespace, name: &Ident, meaning: Meaning, visibility: &Visibility) {
        let (scope, key) = (self.place.scope, (space, name.unraw().to_string()));
        let reach = self.scopes.reach(visibility, scope);
        self.scopes.all[scope].items.insert(key, (meaning, reach));
    }

    fn export(&mut self, name: String, meaning: Meaning) {
        self.scopes.all[ROOT].items.insert((Namespace::Macro, name), (meaning, ROOT));
    }

    fn tag(&mut self, stmt: &mut Stmt) -> usize {
        attributes::tag(stmt, self.tagged.len());
        self.tagged.push(self.place.scope);
        self.changes += 1;
        self.tagged.len() - 1
    }

    fn declare_use(&mut self, item: &mut ItemUse, tag: usize) {
        let reach = self.scopes.reach(&item.vis, self.place.scope);
        let prefix = Route { is_absolute: item.leading_colon.is_some(), segments: Vec::new() };
        retain_leaves(&mut item.tree, &prefix, &mut |route, name| {
            self.note_facade(&route);
            let (own, import) =
                (&mut self.scopes.all[self.place.scope], Import { route, reach, tag });
            match name {
                Some(name) => own.imports.entry(name).or_default().push(import),
                None => own.globs.push(import),
            }
            true
        });
    }

    /// A crate that has an `extend_syntax` is this library, whatever it is called.
    fn note_facade(&mut self, route: &Route) {
        if let [owner, name] = &route.segments[..]
            && name == "extend_syntax"
        {
            self.scopes.facades.insert(owner.clone());
        }
    }

    fn declare_module(&mut self, module: &mut ItemMod) -> State {
        let (name, span) = (module.ident.unraw().to_string(), module.ident.span());
        let effective = self.settings.effective(&module.attrs);
        let path = self.settings.value(&effective, "path");
        let outer = self.scopes.all[self.place.scope].folder.clone();
        let mut is_focus = false;
        let (items, folder) = match module.content.take() {
            Some((_, items)) => (items, outer.of_inline(&name, path.as_deref())),
            None => {
                let found = outer.find(&name, path.as_deref());
                // Another macro may well drop the declaration.
                let severity =
                    if self.is_tentative { Severity::Warning } else { Severity::Definition };
                let failed = |text| self.report(severity, Mistake::new(span, text), span);
                let Ok((path, folder)) = found.map_err(failed) else { return State::Untouched };
                is_focus = !self.has_met_focus
                    && self.focus.is_some()
                    && path.canonicalize().ok() == self.focus;
                let Some(file) = self.load(&path, is_focus) else {
                    self.has_met_focus |= is_focus;
                    return State::Untouched;
                };
                module.attrs.retain(|attribute| !attribute.path().is_ident("path"));
                module.attrs.extend(file.attrs);
                (file.items, folder)
            }
        };
        // `#[apply]` needs the items as they were written.
        let is_applied = effective.iter().any(|attribute| self.is_apply(attribute));
        module.semi = None;
        let is_kept = self.settings.keeps(&module.attrs);
        if is_applied || !is_kept {
            module.content = Some((Default::default(), items));
            return if is_kept { State::Open } else { State::Untouched };
        }
        let scope = self.scopes.add(self.place.scope, Some(folder));
        if is_focus {
            (self.has_met_focus, self.focus_scope) = (true, Some(scope));
            focus::mark(module);
        }
        self.enter(Namespace::Module, &module.ident, Meaning::Module(scope), &module.vis);
        let outer = std::mem::replace(&mut self.place.scope, scope);
        let nodes = self.declare(items.into_iter().map(Stmt::Item));
        self.place.scope = outer;
        let shares_macros = attributes::has(&self.settings.effective(&module.attrs), "macro_use");
        State::Module { scope, nodes, shares_macros }
    }

    fn load(&mut self, path: &std::path::Path, is_focus: bool) -> Option<syn::File> {
        let parsed = load(path).and_then(|source| {
            self.files.parse(&source, self.settings.edition).map_err(Failure::Rendered)
        });
        let failed = |failure| {
            if let Failure::Rendered(text) = failure {
                let is_in_focus = is_focus || self.is_in_focus();
                self.problems.push(super::Problem {
                    severity: Severity::Definition,
                    text,
                    is_in_focus,
                });
            }
        };
        parsed.map_err(failed).ok()
    }

    /// Reads the definitions of a `proc_macros!`, which only other crates can call.
    pub(super) fn read_proc_macros(&mut self, call: &syn::Macro) {
        let mut trees: Vec<TokenTree> = call.tokens.clone().into_iter().collect();
        let is =
            |tree: &TokenTree, ch| matches!(tree, TokenTree::Punct(punct) if punct.as_char() == ch);
        // A first line `$crate = PATH;` does not change how a rule is read.
        if trees.first().is_some_and(|first| is(first, '$')) {
            trees.drain(..trees.iter().position(|tree| is(tree, ';')).map_or(0, |end| end + 1));
        }
        let name = last_name(&call.path);
        match DefinedMacro::read_block(trees.into_iter().collect(), 2024, marks::model) {
            Ok(_) if !self.is_in_focus() => {}
            Ok(definitions) => {
                for rules in definitions {
                    let why = "is a procedural macro, which only other crates call";
                    let (title, span) = (rules.name(), name.span());
                    self.foreign_calls.push(LeftCall { name: title.clone(), title, span, why });
                    self.procedural.push(rules);
                }
            }
            Err(error) => self.report(Severity::Definition, error.into(), name.span()),
        }
    }

    /// Reads the block of definitions that `call`, which `stmt` holds, was given.
    pub(super) fn define(&mut self, stmt: &mut Stmt, call: &syn::Macro) -> State {
        self.note_facade(&Route::of(&call.path));
        let macros = match DefinedMacro::read_block(
            call.tokens.clone(),
            self.settings.edition,
            marks::model,
        ) {
            Ok(macros) => macros,
            Err(error) => {
                self.report(Severity::Definition, error.into(), last_name(&call.path).span());
                return State::Untouched;
            }
        };
        let (block, mut textual) = (self.tag(stmt), Vec::new());
        let makers =
            self.place.cause.iter().flat_map(|cause| cause.earlier.iter().chain([&cause.name]));
        let makers: Vec<String> = makers.cloned().collect();
        for mut rules in macros {
            let written =
                Attribute::parse_outer.parse2(rules.attributes.clone()).unwrap_or_default();
            if !self.settings.keeps(&written) {
                continue;
            }
            rules.respan_templates(marks::of_template);
            let name = rules.name().trim_start_matches("r#").to_owned();
            let meaning = Meaning::Macro(self.macros.len());
            let visibility = syn::parse2(rules.visibility.clone()).unwrap_or(Visibility::Inherited);
            let is_at_root = attributes::has(&self.settings.effective(&written), "macro_export");
            if is_at_root {
                self.export(name.clone(), meaning.clone());
            }
            if rules.sort() == Sort::MacroRules {
                textual.push((name.clone(), meaning));
            } else {
                let key = (Namespace::Macro, name.clone());
                let reach = self.scopes.reach(&visibility, self.place.scope);
                if self.scopes.all[self.place.scope].items.insert(key, (meaning, reach)).is_some() {
                    let span = last_name(&call.path).span();
                    let text = format!(
                        "the macro `{name}` is defined twice here\nhelp: rename one of them"
                    );
                    self.report(Severity::Call, Mistake::new(span, text), span);
                }
            }
            let is_exported = is_at_root || matches!(visibility, Visibility::Public(_));
            self.macros.push(Rc::new(Known {
                name,
                rules,
                block,
                is_exported,
                makers: makers.clone(),
                is_in_focus: self.is_in_focus(),
            }));
        }
        State::Defines(textual)
    }
}
