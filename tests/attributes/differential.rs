//! Every shape of function under every wrapping template, beside the program written by hand.
//!
//! By hand, the user's function stays as it is, and `body` is a call of it. Both must give the same
//! result, and must log the same events in the same order, drops included.

use crate::rustc::Scratch;
use quote::{ToTokens, format_ident};
use syn::{FnArg, ItemFn, Safety, parse_quote};

const PRELUDE: &str = r#"
    #![allow(dead_code, unused_macros)]
    use extend_syntax::{apply, extend_syntax};
    use std::{cell::RefCell, fmt::Display, future::Future, num::ParseIntError, panic::Location, task};

    thread_local!(static LOG: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) });
    fn note(event: impl Display) { LOG.with_borrow_mut(|log| log.push(event.to_string())) }
    struct Loud(&'static str);
    impl Drop for Loud { fn drop(&mut self) { note(self.0) } }
    fn glance<T>(_: &T) -> u8 { 1 }
    const fn same<T>(value: T) -> T { value }
    macro_rules! bail { ($e:expr) => { return $e } }
    macro_rules! unsafe_call { ($e:expr) => { unsafe { $e } } }
    macro_rules! pass { ($e:expr) => { $e } }
    fn block_on<T>(future: impl Future<Output = T> + Send) -> T {
        let context = &mut task::Context::from_waker(task::Waker::noop());
        let task::Poll::Ready(value) = std::pin::pin!(future).poll(context) else { panic!() };
        value
    }
    fn outcome(run: impl FnOnce() -> String + std::panic::UnwindSafe) -> String {
        let result = std::panic::catch_unwind(run).unwrap_or("a panic".into());
        format!("{} after {:?}", result, LOG.take())
    }
"#;

/// A result, a body that gives it, and how `it` is shown. `n` is 0, 1 or 2.
const BODIES: [(&str, &str, &str); 17] = [
    ("", "let _ = n;", "{ let () = it; 0 }"),
    ("", "if n == 0 { return; } let _unit = ();", "{ let () = it; 0 }"),
    ("-> u8", "n + 1", "it"),
    ("-> u8", "if n > 1 { return n * 100; } n", "it"),
    ("-> u8", "if n > 1 { bail!(7) } n", "it"),
    ("-> u8", "assert!(n > 0); loop { if n > 1 { return 9; } break n; }", "it"),
    ("-> u8", "let _ = n; panic!()", "it"),
    ("-> u8", "let cell = RefCell::new(n); let f = || { return *cell.borrow() }; f()", "it"),
    ("-> Option<u8>", "Some(n.checked_sub(1)?.checked_sub(1)? + 5)", "it"),
    (
        "-> Result<u8, Box<dyn std::error::Error>>",
        "note(format!(\"{}\", [\"x\", \"1\", \"2\"][n as usize].parse::<u8>()?)); if n > 1 { bail!(Err(\"big\".into())) } Ok(n)",
        "it.map_err(|error| error.to_string())",
    ),
    (
        "-> Box<dyn Display>",
        "if n > 1 { Box::new(n) } else { Box::new(\"low\") }",
        "it.to_string()",
    ),
    ("-> Box<dyn Display>", "if n > 1 { return Box::new(n); } Box::new(\"low\")", "it.to_string()"),
    ("-> &'a mut u8", "if n > 1 { return &mut cells[1]; } &mut cells[0]", "*it"),
    ("-> &'a [u8]", "if n > 1 { return &[7]; } &*cells", "it"),
    ("-> impl Iterator<Item = u8>", "if n > 1 { return 0..n; } n..3", "it.count()"),
    (
        "-> Result<impl Display, ParseIntError>",
        "Ok([\"x\", \"1\", \"2\"][n as usize].parse::<u8>()?)",
        "it.map(|it| it.to_string())",
    ),
    (
        "-> u32",
        "if n > 1 { return 0; } Location::caller().line()",
        "if it == line!() { 1 } else { it.min(2) }",
    ),
];

/// What stands before `fn`, and the receiver.
const KINDS: [(&str, &str); 12] = [
    ("", ""),
    ("", "&mut self,"),
    ("", "self,"),
    ("", "self: Box<Self>,"),
    ("unsafe", ""),
    ("async", ""),
    ("async", "&self,"),
    ("async", "self,"),
    ("const", ""),
    ("const", "&self,"),
    ("#[track_caller]", ""),
    ("#[track_caller]", "&self,"),
];

/// Parameters that show when they are dropped, and their arguments.
const LOUD: (&str, &str, &str) = (
    "_a: Loud, mut b: Loud, (_c, _): (Loud, Loud), _: Loud, ref _f: Loud, g: Loud,",
    r#"Loud("a"), Loud(""), (Loud("c"), Loud("d")), Loud("e"), Loud("f"), Loud("g"),"#,
    r#"b.0 = "b"; let _local = Loud("local"); note(g.0);"#,
);
const QUIET: (&str, &str, &str) =
    ("mut b: u8, (c, _): (u8, u8), _: u8,", "1, (2, 3), 4,", "b += c; let _ = b;");

/// What a template's function does. `ARGS` is `&arg, ...`.
const TEMPLATES: [&str; 15] = [
    "body",
    "let _ = (ARGS); body",
    "let out = body; out",
    "same(body)",
    "match 0 { 0 => { let out = body; out } _ => body }",
    "let out = pass!(body); out",
    r#"note("before"); body"#,
    r#"let _guard = Loud("guard"); body"#,
    r#"let out = body; note("after"); out"#,
    r#"let _guard = Loud("guard"); let out = { body }; note("after"); out"#,
    r#"let seen = glance(&(ARGS)); let out = body; note(seen); out"#,
    r#"if glance(&(ARGS)) == 0 { panic!() } let out = body; note("after"); out"#,
    r#"if glance(&0) == 1 { let out = body; note("then"); out } else { let out = body; note("else"); out }"#,
    r#"let mut tries = 0; loop { let out = body; tries += 1; note(tries); if tries == 2 { break out; } }"#,
    r#"let out = (|| body)(); note("after"); out"#,
];

struct Case {
    front: &'static str,
    receiver: &'static str,
    body: (&'static str, &'static str, &'static str),
    template: usize,
}

impl Case {
    /// Whether it can run many times, as far as the expander can see. It then owns nothing.
    fn may_repeat(&self) -> bool {
        ["loop", "||", "pass!"].iter().any(|word| TEMPLATES[self.template].contains(word))
    }

    /// Whether the program that is written by hand is Rust, and can be matched.
    fn is_possible(&self) -> bool {
        let (template, (result, body, _)) = (TEMPLATES[self.template], self.body);
        let has = |text: &str, words: &[&str]| words.iter().any(|word| text.contains(word));
        let hides_exit_in_method = !self.receiver.is_empty() && body.contains("bail!");
        let is_moved_twice = has(self.receiver, &["self:"]) || self.receiver == "self,";
        match self.front {
            _ if self.may_repeat() && (is_moved_twice || has(result, &["'a", "impl"])) => false,
            "const" => {
                !has(template, &["note", "Loud"])
                    && !has(body, &["?", "Box", "RefCell", "Location"])
                    && !hides_exit_in_method
            }
            "#[track_caller]" => !hides_exit_in_method,
            "async" => !template.contains("||") && !result.contains("dyn"),
            _ => true,
        }
    }

    /// A module whose `check` compares the two.
    fn module(&self) -> String {
        let Case { front, receiver, body: (result, body, shown), template } = *self;
        let (parameters, arguments, start) =
            if front == "const" || self.may_repeat() { QUIET } else { LOUD };
        let pause = if front == "async" { "std::future::ready(()).await;" } else { "" };
        let peek = if receiver.is_empty() { "" } else { "let _ = &self.1;" };
        let written = format!(
            "{front} fn ours<'a>({receiver} n: u8, {parameters} cells: &'a mut [u8; 2]) {result} {{
                cells[1] = n; {peek} {start} {pause} {body}
            }}"
        );
        let mut functions =
            format!("#[apply(t{template})] {written} {}", by_hand(&written, TEMPLATES[template]));
        let (mut own, mut callee) = ("()", "");
        if !receiver.is_empty() {
            functions =
                format!("struct Own<T>(Loud, T); impl<T: Sync + Send> Own<T> {{ {functions} }}");
            (own, callee) = (r#"Box::new(Own(Loud("self"), 0))"#, "own.");
        }
        let wrapper = match front {
            "async" => "block_on",
            "unsafe" => "unsafe_call!",
            _ => "",
        };
        let outcomes = ["ours", "by_hand"].map(|name| {
            format!(r#"outcome(|| {{ #[allow(unused)] let (mut own, mut cells) = ({own}, [4, 5]); let it = {wrapper}({callee}{name}(n, {arguments} &mut cells)); format!("{{:?}}", {shown}) }})"#)
        });
        format!(
            "use super::*; {functions}
             #[allow(unused_parens)] pub fn check(n: u8) -> [String; 2] {{ [{}] }}",
            outcomes.join(", ")
        )
    }
}

/// The user's function under the name `inner`, and the template's as `by_hand`.
fn by_hand(written: &str, template: &str) -> String {
    let mut inner: ItemFn = syn::parse_str(written).unwrap();
    let mut outer = inner.clone();
    (inner.sig.ident, outer.sig.ident) = (format_ident!("inner"), format_ident!("by_hand"));
    let (mut names, mut call) = (Vec::new(), "inner".to_owned());
    for input in &mut outer.sig.inputs {
        match input {
            FnArg::Receiver(_) => call = "self.inner".to_owned(),
            FnArg::Typed(typed) => {
                let name = format_ident!("arg{}", names.len());
                *typed.pat = parse_quote!(#name);
                names.push(name.to_string());
            }
        }
    }
    call += &format!("({})", names.join(", "));
    if outer.sig.asyncness.is_some() {
        call += ".await";
    }
    if matches!(outer.sig.safety, Safety::Unsafe(_)) {
        call = format!("unsafe {{ {call} }}");
    }
    let block = template.replace("ARGS", &format!("&{}", names.join(", &"))).replace("body", &call);
    outer.block = syn::parse_str(&format!("{{ {block} }}")).unwrap();
    format!("{} {}", inner.to_token_stream(), outer.to_token_stream())
}

fn compare(edition: u16, is_picked: fn(usize) -> bool) {
    let mut cases = Vec::new();
    for template in 0..TEMPLATES.len() {
        for (front, receiver) in KINDS {
            cases.extend(BODIES.map(|body| Case { front, receiver, body, template }));
        }
    }
    cases.retain(Case::is_possible);
    let (mut program, mut checks) = (PRELUDE.to_owned(), String::new());
    for (number, template) in TEMPLATES.iter().enumerate() {
        let block = template.replace("ARGS", "&arg, ...");
        program += &format!(
            "extend_syntax! {{ attribute t{number} {{
                (fn name(arg: Type, ...) -> Ret body) => {{ fn name(arg: Type, ...) -> Ret {{ {block} }} }}
            }} }}"
        );
    }
    let mut count = 0;
    for (number, case) in cases.iter().enumerate().filter(|(number, _)| is_picked(*number)) {
        program += &format!("\nmod case{number} {{ {} }}", case.module().replace('\n', " "));
        checks += &format!("({number}, case{number}::check),");
        count += 3;
    }
    program += &format!(
        r#"
        fn main() {{
            std::panic::set_hook(Box::new(|_| ()));
            let (checks, mut alike): (&[(usize, fn(u8) -> [String; 2])], _) = (&[{checks}], 0);
            for (number, check) in checks {{
                for n in 0..3 {{
                    let [ours, by_hand] = check(n);
                    if ours == by_hand {{ alike += 1 }} else {{ println!("case{{}}({{}}): {{}}\n  by hand: {{}}", number, n, ours, by_hand) }}
                }}
            }}
            print!("{{}} alike", alike);
        }}"#
    );
    let printed = Scratch::new("differential", edition).run(&program);
    assert!(count > 1000);
    let printed = printed.unwrap_or_else(|refusals| {
        panic!("{} errors: {:?}", refusals.len(), &refusals[..refusals.len().min(20)])
    });
    assert!(printed == format!("{count} alike"), "{printed}");
}

#[test]
fn a_body_acts_as_a_call_of_the_users_function() {
    compare(2024, |_| true);
}

/// Closures capture, and temporaries end, in another way there.
#[test]
fn so_it_does_in_an_old_edition() {
    compare(2018, |number| number % 5 == 0);
}
