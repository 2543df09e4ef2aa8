//! Renames the locals and labels that only hygiene tells apart, since printed text has none.
//!
//! One walk resolves each name as rustc would, and notes each binding that would capture it in
//! plain text. A second walk renames those.

use super::arguments::{self, ArgumentVisitor};
use super::attributes::tag_of;
use super::format_string::rename_captures;
use super::marks::{self, Context};
use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;
use std::collections::{HashMap, HashSet};
use syn::ext::IdentExt;
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, Item, Pat, Stmt};

/// One local, or one label, whose name starts with `'`.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Key {
    name: String,
    context: Context,
    /// Its place among all bindings, which is the same in both walks.
    serial: usize,
}

/// What is in scope, outermost first.
enum Rib {
    Binding(Key),
    /// An item of a block, which hides every outer local of its name.
    Item(String),
    /// A block of definitions, whose templates see the locals before it.
    Definitions(usize),
}

struct Renamer<'r> {
    constants: &'r HashSet<String>,
    ribs: Vec<Rib>,
    /// Where the ribs of the current pattern or list of parameters start.
    pattern_start: usize,
    is_irrefutable: bool,
    /// The number of the outermost function or constant, and how many are open.
    function: usize,
    open_functions: usize,
    serial: usize,
    clashes: HashSet<Key>,
    /// Present in the second walk.
    names: Option<Names>,
    changes: usize,
}

struct Names {
    taken: HashSet<String>,
    given: HashMap<Key, String>,
    /// The latest number for each name in each function.
    counts: HashMap<(usize, String), usize>,
}

pub fn rename(file: &mut syn::File, constants: &HashSet<String>) {
    let mut renamer = Renamer {
        constants,
        ribs: Vec::new(),
        pattern_start: 0,
        is_irrefutable: false,
        function: 0,
        open_functions: 0,
        serial: 0,
        clashes: HashSet::new(),
        names: None,
        changes: 0,
    };
    renamer.visit_file_mut(file);
    if !renamer.clashes.is_empty() {
        let mut taken = HashSet::new();
        collect_names(file.to_token_stream(), &mut taken);
        renamer.names = Some(Names { taken, given: HashMap::new(), counts: HashMap::new() });
        renamer.serial = 0;
        renamer.visit_file_mut(file);
    }
}

fn collect_names(tokens: TokenStream, names: &mut HashSet<String>) {
    for tree in tokens {
        match tree {
            TokenTree::Ident(name) => _ = names.insert(name.unraw().to_string()),
            TokenTree::Group(group) => collect_names(group.stream(), names),
            _ => {}
        }
    }
}

impl Renamer<'_> {
    fn new_name(&mut self, key: Key) -> Option<String> {
        let names = self.names.as_mut().filter(|_| self.clashes.contains(&key))?;
        self.changes += 1;
        let count = names.counts.entry((self.function, key.name.clone())).or_default();
        let stem = key.name.trim_start_matches('\'').trim_end_matches('_').to_owned();
        let unused = || {
            loop {
                *count += 1;
                let name = format!("{stem}_{count}");
                if !names.taken.contains(&name) {
                    return name;
                }
            }
        };
        Some(names.given.entry(key).or_insert_with(unused).clone())
    }

    /// Of two bindings that cannot keep one name, the later expansion gives up its own.
    fn separate(&mut self, a: Key, b: Key) {
        self.clashes.insert(if a.context > b.context { a } else { b });
    }

    fn bind(&mut self, prefix: &str, ident: &mut Ident) {
        let (name, context) = (format!("{prefix}{}", ident.unraw()), marks::context(ident.span()));
        let twins = self.ribs.iter().skip(self.pattern_start).filter_map(|rib| match rib {
            Rib::Binding(other) if other.name == name => Some(other.clone()),
            _ => None,
        });
        // The alternatives of a pattern bind the same local.
        let (mut same, others): (Vec<Key>, Vec<Key>) =
            twins.partition(|twin| twin.context == context);
        self.serial += 1;
        let key = same.pop().unwrap_or(Key { name, context, serial: self.serial });
        others.into_iter().for_each(|other| self.separate(other, key.clone()));
        if let Some(name) = self.new_name(key.clone()) {
            *ident = Ident::new(&name, ident.span());
        }
        self.ribs.push(Rib::Binding(key));
    }

    /// Resolves a name, and gives what it is to become.
    fn mention(&mut self, name: &str, span: Span) -> Option<String> {
        let (mut context, mut captors, mut meant) = (marks::context(span), Vec::new(), None);
        for rib in self.ribs.iter().rev() {
            match rib {
                Rib::Binding(key) if key.name == name && key.context == context => {
                    meant = Some(key.clone());
                    break;
                }
                Rib::Binding(key) if key.name == name && self.names.is_none() => {
                    captors.push(key.clone())
                }
                Rib::Item(item) if item == name => break,
                Rib::Definitions(block) => {
                    context = context.before_block(*block).unwrap_or(context)
                }
                _ => {}
            }
        }
        for captor in captors {
            self.separate(meant.clone().unwrap_or_else(|| captor.clone()), captor);
        }
        self.new_name(meant?)
    }

    fn mention_ident(&mut self, prefix: &str, ident: &mut Ident) {
        if let Some(name) = self.mention(&format!("{prefix}{}", ident.unraw()), ident.span()) {
            *ident = Ident::new(&name, ident.span());
        }
    }

    fn scoped(&mut self, work: impl FnOnce(&mut Self)) {
        let length = self.ribs.len();
        work(self);
        self.ribs.truncate(length);
    }

    /// Runs `work` on patterns in which no name may be bound twice.
    fn patterns(&mut self, is_irrefutable: bool, work: impl FnOnce(&mut Self)) {
        let outer = (self.pattern_start, self.is_irrefutable);
        (self.pattern_start, self.is_irrefutable) = (self.ribs.len(), is_irrefutable);
        work(self);
        (self.pattern_start, self.is_irrefutable) = outer;
    }

    fn in_function(&mut self, work: impl FnOnce(&mut Self)) {
        self.function += usize::from(self.open_functions == 0);
        self.open_functions += 1;
        self.scoped(work);
        self.open_functions -= 1;
    }

    /// Whether a name in a pattern is a new local. One such as `None` may come from anywhere.
    fn is_binding(&self, pat: &syn::PatIdent) -> bool {
        let name = pat.ident.unraw().to_string();
        let is_marked = pat.by_ref.is_some() || pat.mutability.is_some() || pat.subpat.is_some();
        let may_be_variant = name.starts_with(char::is_uppercase)
            && (!self.is_irrefutable || matches!(&*name, "None" | "PhantomData"));
        name != "self" && (is_marked || !(may_be_variant || self.constants.contains(&name)))
    }

    /// Visits definitions, whose templates may name the locals around them.
    fn definitions(&mut self, attributes: &[syn::Attribute], call: &mut syn::Macro) {
        if !self.ribs.is_empty() {
            call.tokens = arguments::visit_tokens(self, std::mem::take(&mut call.tokens));
        }
        self.ribs
            .extend(tag_of(attributes).filter(|_| self.open_functions > 0).map(Rib::Definitions));
    }
}

impl ArgumentVisitor for Renamer<'_> {
    fn changes(&self) -> usize {
        self.changes
    }

    fn visit_format_string(&mut self, text: &mut syn::LitStr, named: &[String]) {
        let (old, span) = (text.value(), text.span());
        let new = rename_captures(&old, |name| {
            if named.iter().any(|given| given == name) { None } else { self.mention(name, span) }
        });
        if new != old {
            *text = syn::LitStr::new(&new, span);
        }
    }
}

impl VisitMut for Renamer<'_> {
    fn visit_item_mut(&mut self, item: &mut Item) {
        match item {
            Item::Macro(call) if call.ident.is_some() || tag_of(&call.attrs).is_some() => {
                self.definitions(&call.attrs, &mut call.mac);
            }
            Item::Mod(_) => {
                let outer = std::mem::take(&mut self.ribs);
                visit_mut::visit_item_mut(self, item);
                self.ribs = outer;
            }
            Item::Impl(_) | Item::Trait(_) => visit_mut::visit_item_mut(self, item),
            _ => self.in_function(|renamer| visit_mut::visit_item_mut(renamer, item)),
        }
    }

    fn visit_impl_item_mut(&mut self, item: &mut syn::ImplItem) {
        self.in_function(|renamer| visit_mut::visit_impl_item_mut(renamer, item));
    }

    fn visit_trait_item_mut(&mut self, item: &mut syn::TraitItem) {
        self.in_function(|renamer| visit_mut::visit_trait_item_mut(renamer, item));
    }

    fn visit_signature_mut(&mut self, signature: &mut syn::Signature) {
        self.patterns(true, |renamer| visit_mut::visit_signature_mut(renamer, signature));
    }

    fn visit_foreign_item_mut(&mut self, item: &mut syn::ForeignItem) {
        self.scoped(|renamer| visit_mut::visit_foreign_item_mut(renamer, item));
    }

    fn visit_block_mut(&mut self, block: &mut syn::Block) {
        self.scoped(|renamer| {
            for stmt in &block.stmts {
                if let Stmt::Item(
                    Item::Fn(syn::ItemFn { sig: syn::Signature { ident, .. }, .. })
                    | Item::Const(syn::ItemConst { ident, .. })
                    | Item::Static(syn::ItemStatic { ident, .. }),
                ) = stmt
                {
                    renamer.ribs.push(Rib::Item(ident.unraw().to_string()));
                }
            }
            visit_mut::visit_block_mut(renamer, block);
        });
    }

    fn visit_stmt_macro_mut(&mut self, call: &mut syn::StmtMacro) {
        match tag_of(&call.attrs) {
            Some(_) => self.definitions(&call.attrs, &mut call.mac),
            None => self.visit_macro_mut(&mut call.mac),
        }
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        arguments::visit(self, call);
    }

    fn visit_local_mut(&mut self, local: &mut syn::Local) {
        local.init.iter_mut().for_each(|init| self.visit_local_init_mut(init));
        let is_irrefutable = local.init.as_ref().is_none_or(|init| init.diverge.is_none());
        self.patterns(is_irrefutable, |renamer| renamer.visit_pat_mut(&mut local.pat));
    }

    fn visit_arm_mut(&mut self, arm: &mut syn::Arm) {
        self.scoped(|renamer| {
            renamer.patterns(false, |renamer| renamer.visit_pat_mut(&mut arm.pat));
            renamer.visit_expr_mut(&mut arm.body);
        });
    }

    fn visit_pat_ident_mut(&mut self, pat: &mut syn::PatIdent) {
        if self.is_binding(pat) {
            self.bind("", &mut pat.ident);
        }
        pat.subpat.iter_mut().for_each(|(_, inner)| self.visit_pat_mut(inner));
    }

    fn visit_field_pat_mut(&mut self, field: &mut syn::FieldPat) {
        self.visit_pat_mut(&mut field.pat);
        if let (syn::Member::Named(name), Pat::Ident(local)) = (&field.member, &*field.pat)
            && *name != local.ident
        {
            field.colon_token = Some(Default::default());
        }
    }

    fn visit_field_value_mut(&mut self, field: &mut syn::FieldValue) {
        let changes = self.changes;
        self.visit_expr_mut(&mut field.expr);
        if self.changes != changes {
            field.colon_token = Some(Default::default());
        }
    }

    fn visit_label_mut(&mut self, label: &mut syn::Label) {
        self.patterns(true, |renamer| renamer.bind("'", &mut label.name.ident));
    }

    fn visit_expr_continue_mut(&mut self, jump: &mut syn::ExprContinue) {
        jump.label.iter_mut().for_each(|label| self.mention_ident("'", &mut label.ident));
    }

    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        match expr {
            Expr::Path(path) if path.qself.is_none() && path.path.get_ident().is_some() => {
                self.mention_ident("", &mut path.path.segments[0].ident);
            }
            Expr::Break(jump) => {
                jump.label.iter_mut().for_each(|label| self.mention_ident("'", &mut label.ident));
                jump.expr.iter_mut().for_each(|value| self.visit_expr_mut(value));
            }
            Expr::Let(test) => {
                self.visit_expr_mut(&mut test.expr);
                self.patterns(false, |renamer| renamer.visit_pat_mut(&mut test.pat));
            }
            Expr::If(choice) => {
                self.scoped(|renamer| {
                    renamer.visit_expr_mut(&mut choice.cond);
                    renamer.visit_block_mut(&mut choice.then_branch);
                });
                choice.else_branch.iter_mut().for_each(|(_, other)| self.visit_expr_mut(other));
            }
            Expr::ForLoop(each) => {
                self.visit_expr_mut(&mut each.expr);
                self.scoped(|renamer| {
                    renamer.patterns(true, |renamer| renamer.visit_pat_mut(&mut each.pat));
                    each.label.iter_mut().for_each(|label| renamer.visit_label_mut(label));
                    renamer.visit_block_mut(&mut each.body);
                });
            }
            Expr::Closure(closure) => self.scoped(|renamer| {
                renamer.patterns(true, |renamer| {
                    closure.inputs.iter_mut().for_each(|pat| renamer.visit_pat_mut(pat))
                });
                renamer.visit_return_type_mut(&mut closure.output);
                renamer.visit_expr_mut(&mut closure.body);
            }),
            Expr::While(_) | Expr::Loop(_) | Expr::Block(_) => {
                self.scoped(|renamer| visit_mut::visit_expr_mut(renamer, expr));
            }
            _ => visit_mut::visit_expr_mut(self, expr),
        }
    }
}
