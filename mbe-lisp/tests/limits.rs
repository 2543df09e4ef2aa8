//! Large and endless programs either work or get a clear error.

mod common;

use common::{expand, refusal, run};
use fastrand::Rng;

#[track_caller]
fn check(source: &str, words: &str) {
    let message = refusal(source).message;
    assert!(message.contains(words), "{message}");
}

fn runaway(rule: &str, call: &str) -> String {
    format!("(define-syntax m (syntax-rules () {rule})) {call}")
}

#[test]
fn deep_nesting() {
    for opener in ["(", "'", "#(", "#;", "#0="] {
        check(&opener.repeat(100_000), "nests too deeply");
    }
    let sum = format!("(display {}0{}", "(+ 1 ".repeat(9_000), ")".repeat(9_001));
    assert_eq!(run(&expand(&sum)), "9000");
    let wrapped = format!("{}x{}", "(".repeat(9_000), ")".repeat(9_000));
    assert_eq!(
        run(&runaway(&format!("((_ {wrapped}) '{wrapped})"), &format!("(write (m {wrapped}))"))),
        wrapped
    );
}

#[test]
fn expansion_that_never_ends() {
    check(&runaway("((_) (m))", "(m)"), "expansion does not end");
    check("(macro-transformer-set! 'm (lambda (call) (let again () (again)))) (m)", "does not end");
}

#[test]
fn expansion_that_nests_forever() {
    check(&runaway("((_) (+ 1 (m)))", "(m)"), "nests too deeply");
    check("(extend-syntax (m) ((m) (m) 1)) (m)", "nests too deeply");
    let buried = format!("{}(by-cases ((m) 1)){}", "(by-cases (t ".repeat(200), "))".repeat(200));
    check(&format!("(mkmac (m) {buried}) (m)"), "nests too deeply");
    check("(macro-transformer-set! 'm (lambda (call) (eval call 'top))) (m)", "nests too deeply");
}

#[test]
fn output_that_doubles() {
    check(&runaway("((_ x ...) (m x ... x ...))", "(m 1)"), "the limit is");
    let doubling = "((_ () x) (write 'x)) ((_ (a . b) x) (m b (x x)))";
    check(&runaway(doubling, &format!("(m ({}) 1)", "1 ".repeat(60))), "too large to write");
    check("(let again ((text \"x\")) (again (string-append text text)))", "out of memory");
    check("(make-vector 1000000000000)", "out of memory");
    check("(let again ((n 3)) (again (* n n)))", "too large");
}

#[test]
fn recursion() {
    let count = "(define (count n) (if (= n 0) 0 (+ 1 (count (- n 1)))))";
    assert_eq!(run(&format!("{count} (display (count 100000))")), "100000");
    check("(define (f) (+ 1 (f))) (f)", "recursion is too deep");
}

#[test]
fn recursion_through_eval() {
    check("(define (f) (+ 1 (eval '(f)))) (f)", "10,000 unfinished calls of `eval`");
}

#[test]
fn an_eval_that_is_finished_or_left_or_in_tail_position_does_not_count() {
    let program = "(define left 10100)
        (define (tail) (set! left (- left 1)) (if (= left 0) 'done (eval '(tail))))
        (define (deep n) (if (= n 0) 0 (+ (eval 1) (call/cc (eval-with)) (deep (- n 1)))))
        (define jump #f)
        (define (eval-with) (lambda (k) (set! jump k) (eval '(jump 1))))
        (write (list (tail) (deep 10100)))";
    assert_eq!(run(program), "(done 20200)");
}

#[test]
fn data_that_grows_forever() {
    check("(let next ((all '())) (next (cons (make-vector 9999) all)))", "out of memory");
    let name = "(string-append (make-string 500 #\\a) (number->string n))";
    check(&format!("(do ((n 0 (+ n 1))) (#f) (string->symbol {name}))"), "too many symbols");
}

#[test]
fn tail_calls_outlast_the_limit_on_recursion() {
    assert_eq!(run("(display (let next ((n 1250000)) (if (= n 0) 'done (next (- n 1)))))"), "done");
}

#[test]
fn long_and_deep_data() {
    let long = "(define (long) (make-list 500000 1)) (define port (open-output-string)) (write (long) port)
                (write (list (equal? (long) (long)) (string-length (get-output-string port))))";
    assert_eq!(run(long), "(#t 1000001)");
    let deep = "(define (deep) (do ((n 0 (+ n 1)) (v '() (vector v v))) ((= n 100000) v)))
                (write (equal? (deep) (deep)))";
    assert_eq!(run(deep), "#t");
}

#[test]
fn circular_data() {
    let ring = "(define (ring . items) (set-cdr! (last-pair items) items) items)";
    let shown = "(write (list (ring 1 2) (equal? (ring 1) (ring 1 1)) (list? (ring 1)) (map + '(1 2) (ring 5))))";
    assert_eq!(run(&format!("{ring} {shown}")), "(#0=(1 2 . #0#) #t #f (6 7))");
    for call in ["length", "reverse", "memq 0", "assq 0", "map car", "apply list", "list-copy"] {
        check(&format!("{ring} ({call} (ring '(1) '(2)))"), "circular");
    }
    check("#0=(list . #0#)", "circular");
    check("#0=(list #0#)", "nests too deeply");
}

#[test]
fn what_is_read_can_be_written_and_read_again() {
    let pieces = [
        "(", "(", ")", ")", "[", "]", "#(", " ", " ", ".", "'", ",", ",@", ",.", "\"", "\\", "|",
        "#", "#\\", "#;", "#0=", "#0#", "a", "x", "1", "e", "-", "/", "é", ";", "\n", "{",
    ];
    let (mut rng, mut accepted) = (Rng::with_seed(3), 0);
    for _ in 0..5_000 {
        let text: String = (0..rng.usize(..8)).map(|_| rng.choice(pieces).unwrap()).collect();
        if let Ok(data) = mbe_lisp::read(&text) {
            assert_eq!(mbe_lisp::read(&data.join("\n")).ok(), Some(data), "from {text:?}");
            accepted += 1;
        }
    }
    assert!(accepted > 1_000, "{accepted}");
}

#[test]
fn a_symbol_is_not_written_as_a_byte_order_mark() {
    assert_eq!(mbe_lisp::read("|\u{feff}41|").unwrap(), ["|\u{feff}41|"]);
}
