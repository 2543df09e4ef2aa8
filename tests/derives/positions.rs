//! `Name`, a clashing generic and `Self` in every position of types, patterns and expressions. syn
//! says what each stands for there, and so writes the program as one would by hand.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::{ToTokens, format_ident};
use syn::punctuated::Punctuated;
use syn::visit_mut::{self, VisitMut};
use syn::{Expr, Ident, Pat, Path, PathArguments, Token, Type, parse_quote};

/// In each sample `X` is the name under test, and `TY`, `PAT` or `EXPR` a hole for another sample.
const TYPES: &str =
    "X ¦ &X ¦ &'static mut X ¦ *const X ¦ [X] ¦ [X; 2] ¦ (X) ¦ (X,) ¦ (Option<()>, X)
    Vec<X> ¦ Map<Vec<u8>, X> ¦ Map<X, u8> ¦ Vec<Vec<X>> ¦ m::Wrap<X> ¦ fn(X) ¦ fn(x: u8, y: X) -> X
    Box<dyn Fn(u8, X) -> X + Send> ¦ Box<dyn Iterator<Item = X>> ¦ Box<dyn for<'x> Tr<'x, X>>
    <X as Tr>::Out ¦ <u8 as Tr<X>>::Out ¦ <X>::Out ¦ Wrap<X>::Out ¦ [u8; size_of::<X>()]
    Wrap<{ size_of::<(u8, X)>() }> ¦ Box<dyn Tr<A: Tq<X>>> ¦ Box<dyn Tr<A<X> = u8>>";

/// Types in which the name is something else. Only a template can write them.
const NAMESAKES: &str = "Box<dyn Tr<X = u8>> ¦ Box<dyn Tr<X: Copy>> ¦ m::X ¦ ::X ¦ <u8 as Tr>::X";

const PATTERNS: &str = "X(_) ¦ X { .. } ¦ X::A ¦ X::A(..) ¦ X::LOW..=X::HIGH ¦ &X(_) ¦ a @ X(_)
    (_, X(_)) ¦ [X(_), ..] ¦ S { a: X(_) } ¦ (A | X(_)) ¦ Wrap::<TY>(_) ¦ Wrap::<TY> { .. } ¦ <TY>::A";

const VALUES: &str = "X ¦ X(1) ¦ X { a: 1 } ¦ X::new() ¦ X::A ¦ <TY>::new() ¦ <TY as Tr>::new()
    f::<TY>() ¦ a.f::<u8, TY>() ¦ Wrap::<TY>::A ¦ Wrap::<TY> { a } ¦ (a as TY) ¦ (|a: TY| a)
    (|_, (b, c): TY| a) ¦ (|| -> TY { a }) ¦ (|PAT| a) ¦ { let a: TY = b; } ¦ { let (a, b): TY; }
    { let PAT = a; } ¦ { let PAT = a else { return }; } ¦ (if let PAT = a {}) ¦ (while let PAT = a {})
    (for (PAT, _) in a {}) ¦ (match a { PAT => 1, _ if b => {} PAT if c => 2 })";

const MEMBERS: &str = "a.X ¦ a.X() ¦ m::X ¦ m::X(1) ¦ S { X: 1 } ¦ X!(1) ¦ stringify!(X)
    { let S { X: _ } = a; } ¦ (match a { Key::X => 1 })";

const EXPRESSIONS: &str = "EXPR ¦ f(a, EXPR) ¦ a.f(EXPR) ¦ [EXPR; 2] ¦ [0; EXPR] ¦ (a < b, EXPR, c > d)
    a[EXPR] ¦ 0..EXPR ¦ ..=EXPR ¦ EXPR.. ¦ a < EXPR ¦ a > EXPR ¦ a << EXPR ¦ a | EXPR ¦ a = EXPR
    -EXPR ¦ &mut EXPR ¦ EXPR.f() ¦ EXPR? ¦ EXPR as u8 ¦ S { a: EXPR } ¦ S { a, ..EXPR } ¦ |a| EXPR
    |a: u8, b| EXPR ¦ move || EXPR ¦ return EXPR ¦ 'a: loop { break 'a EXPR } ¦ if f(EXPR) {} else { EXPR }
    match f(EXPR) { _ if f(EXPR) => EXPR, _ => { EXPR } } ¦ for _ in f(EXPR) { EXPR; } ¦ unsafe { EXPR }
    async move { EXPR.await } ¦ const { EXPR } ¦ { let a: u8 = EXPR; a } ¦ { if a {} EXPR }
    vec![EXPR, EXPR] ¦ assert_eq!(a, EXPR) ¦ format!(\"{}\", EXPR) ¦ other!(EXPR, 1)";

/// The members of an `impl`.
const DECLARATIONS: &str =
    "fn g(a: TY) {} ¦ fn g(&self, (a, b): TY) -> TY {} ¦ fn g<U: Tr<TY>>() {}
    fn g() where u8: Tr<TY>, TY: Tr {} ¦ fn g(a: impl Tr<TY>) -> impl Tr<A = TY> {} ¦ type A = TY;
    type A<U> = TY where U: Tr<TY>; ¦ const A: TY = a; ¦ pub const unsafe fn g(a: TY) {}";

fn list(text: &str) -> Vec<String> {
    text.split(['\n', '¦']).map(|sample| sample.trim().to_owned()).collect()
}

/// Each of `outer` with each of `inner` in its `hole`.
fn filled(outer: &[String], hole: &str, inner: &[String]) -> Vec<String> {
    let fill = |sample: &String| match sample.contains(hole) {
        true => inner.iter().map(|inner| sample.replace(hole, inner)).collect(),
        false => vec![sample.clone()],
    };
    outer.iter().flat_map(fill).collect()
}

/// Every type in every value, and every kind of value in every expression.
fn expressions(types: &[String], more: &[String]) -> Vec<String> {
    let values = |types: &[String]| {
        let patterns = filled(&list(PATTERNS), "TY", types);
        [filled(&filled(&list(VALUES), "TY", types), "PAT", &patterns), more.to_vec()].concat()
    };
    let nested = filled(&list(EXPRESSIONS), "EXPR", &values(&["(u8, X)".to_owned()]));
    [values(types), nested].concat()
}

/// Members of an `impl` that have the name in every position.
fn members(more_values: &str) -> Vec<String> {
    let types = [list(TYPES), list(NAMESAKES)].concat();
    let bodies = expressions(&types, &list(more_values));
    let functions = bodies.iter().map(|body| format!("fn g() {{ let _ = {body}; }}"));
    filled(&list(DECLARATIONS), "TY", &types).into_iter().chain(functions).collect()
}

/// Changes the first segment of each path, which is told whether it is all of a type. It also
/// changes what declares or binds a name, and looks into the arguments of macros.
struct ByHand<F>(F);

impl<F: FnMut(&mut Path, bool)> ByHand<F> {
    fn path(&mut self, qself: &Option<syn::QSelf>, path: &mut Path, is_type: bool) {
        if path.leading_colon.is_none() && qself.as_ref().is_none_or(|qself| qself.position > 0) {
            self.0(path, is_type && qself.is_none() && path.segments.len() == 1)
        }
    }

    fn name(&mut self, name: &mut Ident) {
        let mut path = Path::from(name.clone());
        self.0(&mut path, false);
        *name = path.segments[0].ident.clone();
    }
}

impl<F: FnMut(&mut Path, bool)> VisitMut for ByHand<F> {
    fn visit_type_mut(&mut self, ty: &mut Type) {
        visit_mut::visit_type_mut(self, ty);
        if let Type::Path(ty) = ty {
            self.path(&ty.qself, &mut ty.path, true)
        }
    }

    fn visit_expr_mut(&mut self, expr: &mut Expr) {
        visit_mut::visit_expr_mut(self, expr);
        if let Expr::Struct(expr) = expr {
            self.path(&expr.qself, &mut expr.path, false)
        }
    }

    /// Patterns have these too.
    fn visit_expr_path_mut(&mut self, expr: &mut syn::ExprPath) {
        visit_mut::visit_expr_path_mut(self, expr);
        self.path(&expr.qself, &mut expr.path, false)
    }

    fn visit_pat_mut(&mut self, pat: &mut Pat) {
        visit_mut::visit_pat_mut(self, pat);
        match pat {
            Pat::Struct(pat) => self.path(&pat.qself, &mut pat.path, false),
            Pat::TupleStruct(pat) => self.path(&pat.qself, &mut pat.path, false),
            _ => {}
        }
    }

    fn visit_field_value_mut(&mut self, field: &mut syn::FieldValue) {
        visit_mut::visit_field_value_mut(self, field);
        if field.member.to_token_stream().to_string() != field.expr.to_token_stream().to_string() {
            field.colon_token = Some(Default::default());
        }
    }

    fn visit_type_param_mut(&mut self, parameter: &mut syn::TypeParam) {
        visit_mut::visit_type_param_mut(self, parameter);
        self.name(&mut parameter.ident)
    }

    fn visit_lifetime_mut(&mut self, lifetime: &mut syn::Lifetime) {
        self.name(&mut lifetime.ident)
    }

    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        if !call.path.is_ident("stringify") {
            let parser = Punctuated::<Expr, Token![,]>::parse_terminated;
            let mut arguments = call.parse_body_with(parser).unwrap();
            arguments.iter_mut().for_each(|argument| self.visit_expr_mut(argument));
            call.tokens = arguments.to_token_stream();
        }
    }
}

/// The tokens as text, less the `::` before generic arguments. syn has parsed them, so it stood
/// wherever it had to.
fn spelling(tokens: TokenStream) -> String {
    let spell = |tree| match tree {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => spelling(group.stream()),
        TokenTree::Group(group) => format!("{:?}({})", group.delimiter(), spelling(group.stream())),
        other => format!("{other} "),
    };
    tokens.into_iter().map(spell).collect::<String>().replace(": : < ", "< ")
}

/// Expands the derive that has `template` on `item`, and compares that with `written` once `change`
/// has been at its paths. Gives what is wrong, if anything.
fn fault(
    template: &str,
    item: &str,
    written: &str,
    change: impl FnMut(&mut Path, bool),
) -> Option<String> {
    let mut by_hand: syn::File = syn::parse_str(written).unwrap_or_else(|_| panic!("{written}"));
    ByHand(change).visit_file_mut(&mut by_hand);
    let rules = format!("derive D {{ (struct Name {{ _f: _T, ... }}) => {{ {template} }} }}");
    let derive = mbe_rust::Engine::new().read(rules.parse().unwrap());
    let ours = derive.and_then(|macros| macros[0].expand(item.parse().unwrap()));
    let ours = ours.unwrap_or_else(|error| panic!("{template}: {error}"));
    let mut parsed: syn::File = syn::parse2(ours.clone()).unwrap_or_else(|_| panic!("{ours}"));
    ByHand(|_: &mut Path, _| ()).visit_file_mut(&mut parsed);
    let by_hand = by_hand.to_token_stream();
    let is_alike = spelling(parsed.to_token_stream()) == spelling(by_hand.clone());
    (!is_alike).then(|| format!("   ours: {ours}\nby hand: {by_hand}"))
}

fn check(samples: &[String], fault: impl Fn(&str) -> Option<String>) {
    assert!(samples.len() > 2000, "{}", samples.len());
    let faults: Vec<String> = samples.iter().filter_map(|sample| fault(sample)).collect();
    assert!(
        faults.is_empty(),
        "{} faults:\n{}",
        faults.len(),
        faults[..faults.len().min(12)].join("\n")
    );
}

#[test]
fn a_bare_name_gets_its_arguments_wherever_it_is_a_type() {
    for item in ["struct X<T = u8>(T);", "struct X<T = u8> { a: T }"] {
        check(&members(MEMBERS), |member| {
            let template =
                format!("${{raw {{ impl Name {{ {} }} }}}}", member.replace('X', "Name"));
            fault(&template, item, &format!("impl<T> X {{ {member} }}"), |path, is_type| {
                if is_type && path.is_ident("X") {
                    path.segments[0].arguments = PathArguments::AngleBracketed(parse_quote!(<T>));
                }
            })
        });
    }
}

#[test]
fn a_clashing_generic_is_renamed_wherever_it_is_meant() {
    let mut members = members(&format!("{MEMBERS} ¦ S {{ X }} ¦ S {{ a, X, ..b }}"));
    members.extend(list("type X = X; ¦ const X: u8 = X; ¦ fn X() -> X {} ¦ fn g<'x>(a: &'x X) where for<'y> &'y X: Tr<'x> {}"));
    check(&members, |member| {
        let template =
            format!("${{raw {{ impl<X> Tr<X> for Name where X: Copy {{ {member} }} }}}}");
        let written = format!("impl<X> Tr<X> for Own where X: Copy {{ {member} }}");
        fault(&template, "struct Own(X, for<'x, 'y> fn());", &written, |path, _| {
            let first = &mut path.segments[0].ident;
            let is_lifetime =
                (first == "x" || first == "y") && member.contains(&format!("'{first}"));
            if first == "X" || is_lifetime {
                *first = format_ident!("__{first}");
            }
        })
    });
}

#[test]
fn the_users_self_is_the_type_wherever_it_is_copied() {
    let mut samples = expressions(&list(TYPES), &[]);
    samples.iter_mut().for_each(|sample| *sample = sample.replace('X', "Self"));
    check(&samples, |sample| {
        let nested = "struct I(Box<Self>); impl I { fn i() -> Self { Self::i() } }";
        let item = format!("#[mbe(D(code = {{ {nested} let _ = {sample}; }}))] struct Own<T>(T);");
        let template = "impl ${impl_generics(Name)} Other<u8> { fn g() ${option(Name, code)} }";
        let written = format!("impl<T> Other<u8> {{ fn g() {{ {nested} let _ = {sample}; }} }}");
        // The three of the nested items come first.
        let mut own = 3;
        fault(template, &item, &written, |path, _| match &mut path.segments[0] {
            first if first.ident != "Self" => {}
            _ if own > 0 => own -= 1,
            first => *first = parse_quote!(Own::<T>),
        })
    });
}
