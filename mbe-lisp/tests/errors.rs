//! Each mistake gets a message that names it, at the datum at fault.

mod common;

use common::refusal;
use mbe_lisp::{Error, Options};

/// The source marks the span that must be blamed with `«` and `»`.
#[track_caller]
fn check(marked: &str, words: &str) {
    let start = marked.find('«').unwrap();
    let end = marked.find('»').unwrap() - '«'.len_utf8();
    let found = refusal(&marked.replace(['«', '»'], ""));
    assert!(found.message.contains(words), "{found:?}");
    assert_eq!(found.span, Some(start..end), "{found:?}");
}

fn rules(text: &str) -> String {
    format!("(define-syntax m (syntax-rules (=>) {text}))")
}

#[test]
fn reading() {
    check("(a) «(»b (c)", "never closed");
    check("(a)«)»", "closes nothing");
    check("(a«]»", "expected `)`");
    check("(a . b «c»)", "only one datum");
    check("(«.» a)", "before this `.`");
    check("«\"»abc", "never closed");
    check("«#»| a", "comment is never closed");
    check("(«'»)", "a datum must follow");
    check("«#»\\nonsense", "unknown character");
    check("«#»1#", "no datum has this label");
    check("'é «#»?", "unknown syntax");
}

#[test]
fn definitions_of_rules() {
    check(&rules("((_ a ...) (list «a»))"), "too few `...`");
    check(&rules("((_ a) («a» ...))"), "no variable under this `...` repeats");
    check(&rules("((_ a «a») 1)"), "bound twice");
    check(&rules("((_ «...» a) 1)"), "nothing stands before");
    check(&rules("((_ a ... b «...») 1)"), "only one ellipsis");
    check(&rules("«((_ a))»"), "`(pattern template)`");
    check("(extend-syntax (m) ((m «{» a b) 1))", "no partner");
    check("(extend-syntax (m) ((m «{» a } b) 1))", "an ellipsis must follow");
    check("(mkmac (m a «...» b) 1)", "must end its list");
    check("(mkmac (m a) (on-num-terms («else» 1)))", "a number of terms");
    check("«(extend-syntax/code (m) ((m a ... 0 b ...) 1))»", "two ellipses");
}

#[test]
fn calls() {
    let with = |rule: &str, call: &str| rules(rule) + call;
    check(
        &with("((_ (a b) ...) 1)", "(m (1 2) (3 4 «5») (6 7))"),
        "expected the end of the list, found `5`",
    );
    check(&with("((_ (a b) c) 1)", "(m «(1)» 2)"), "expected a datum for `b`");
    check(&with("((_ (a ...) (b)) 1)", "(m (1 2) «x»)"), "expected a list, found `x`");
    check(&with("((_ =>) 1)", "(let ((=> 1)) (m «=>»))"), "with another binding");
    check(
        &with("((_ (a ...) (b ...)) '((a b) ...))", "(m (1 «2») (3))"),
        "`a` has 2 and `b` has 1",
    );
    check(&with("((_ a) (syntax-error \"not here:\" a))", "«(m (1 2))»"), "not here: (1 2)");
    check("(extend-syntax (m) ((m (a ...) (b ...)) '((a b) ...))) (m () («1»))", "unequal lengths");
    check("(extend-syntax (m) ((m a) (symbol? 'a) 1)) «(m 1)»", "the fender is false");
    check("(extend-syntax (m) ((m) (with (((a b) '(1))) a)) ((m) 2)) «(m)»", "do not fit");
    check("(mkmac (m a b) (list a b)) «(m 1)»", "this call has no `b`");
    check("«(let ((a 1) (b)) a)»", "each binding of `let` must be `(name value)`: ((a 1) (b))");
    check("(let* ((a 1) «(b)») a)", "no rule of `let*` matches");
}

#[test]
fn names_that_a_derived_form_binds() {
    check("(define-record-type p (make x «z») p? (x x-of) (y y-of))", "`z` is not a field");
    check("(define-record-type p (make «x») p?)", "`x` is not a field");
    let hidden = rules("((_ a) (define-record-type p (make a) p? (x x-of)))");
    check(&format!("{hidden} (m «x»)"), "`x` is not a field");
    for field in ["(x)", "x", "(x x-of set-x! reset-x!)"] {
        check(&format!("(define-record-type p (make) p? «{field}»)"), "`(field accessor)`");
    }
    check("(define-record-type p (make) p? (x «(x-of)»))", "expected a name");
    check("(letrec* ((a 1) («a» 2)) a)", "bound twice");
    check("(letrec* ((«(f x)» 1)) f)", "expected a name");
    check("(let-values (((a . b) 1) ((c «b») 2)) a)", "bound twice");
    check("(let-syntax ((a if) («a» if)) 1)", "bound twice");
}

#[test]
fn backquotes() {
    check("«(backquote ,@a)»", "`,@` directly after a backquote");
    check("«(backquote ,.a)»", "`,.` directly after a backquote");
    check("«(backquote (a . ,@b))»", "dotted `,@`");
    check("«(backquote (a . ,.b))»", "dotted `,.`");
    check("«(backquote (a unquote b c))»", "malformed comma");
    check("`(a . «,@b»)", "must stand as an item");
}

#[test]
fn evaluation() {
    check("(define (f) (+ 1 «nowhere»)) (f)", "`nowhere` is not defined");
    check("(define (f x) x) «(f 1 2)»", "`f` takes 1 argument, but was given 2");
    check("(list «(cadr '(1))»)", "car: expected a pair, found `()`");
    check("(letrec ((a «b») (b 1)) a)", "before it has a value");
    check("(list «(error \"bad:\" 'x \"y\")»)", "bad: x \"y\"");
    check("«(raise 'up)»", "nothing handles the exception `up`");
    check("(list «if»)", "is a keyword");
    check("(if «(define a 1)» 2)", "a definition cannot stand");
    check("(lambda (a «a») 1)", "bound twice");
    check("(list «(error)»)", "an error");
    check("«(define-library (a) (begin (define b 1)))»", "is not supported");
    for library in
        ["(no such)", "(srfi 61)", "(srfi :69)", "(scheme file)", "(scheme)", "(rnrs enums)"]
    {
        check(&format!("(import (scheme base) «{library}»)"), "there is no library");
        check(&format!("(import (only «{library}» x))"), "there is no library");
    }
    check("(macro-transformer-set! 'm (lambda (call) «(car 5)»)) (m)", "expected a pair");
}

#[test]
fn a_program_that_needs_the_expander_at_run_time_is_not_printed() {
    let source = "(define (step form) (macroexpand-1 form))";
    let printed = mbe_lisp::expand(source, &Options::default(), &mut std::io::sink());
    let Err(Error::Program(found)) = printed else { panic!("{printed:?}") };
    assert_eq!(found.message, "plain Scheme has no `macroexpand-1`");
    assert_eq!(&source[found.span.unwrap()], "macroexpand-1");
}
