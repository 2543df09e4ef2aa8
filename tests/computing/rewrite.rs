use extend_syntax::{apply, extend_syntax};

extend_syntax! {
    class blocking { (async) => {}; (.await) => {} }
    macro sync { (item ...) => { ${rewrite(item ..., blocking)} } }
}

#[track_caller]
fn here() -> u32 {
    std::panic::Location::caller().line()
}

#[apply(sync)]
async fn lines() -> [u32; 2] {
    [{ here().await }, line!()]
}

#[test]
fn what_is_not_replaced_keeps_its_place() {
    let [called, written] = lines();
    assert_eq!(called, written);
}

#[test]
fn fragments_are_searched_and_stay_whole() {
    extend_syntax! {
        class minus { (a + b) => { a - b } }
        macro flipped { (t ...) => { ${rewrite({ t ... }, minus)} } }
        class wide where one: keyword { (one) => { 3 - 2 } }
        macro tenfold where e: expr { (e) => { ${rewrite(e, wide)} * 10 } }
    }
    macro_rules! forward {
        ($m:ident $e:expr) => {
            $m!($e * 10)
        };
    }
    macro_rules! beside {
        ($e:expr) => {
            flipped!($e + 1)
        };
    }
    assert_eq!(forward!(sync 1 + [5.await][0]), 60);
    assert_eq!((forward!(flipped 5 + 2), beside!(2 * 3)), (30, 5));
    assert_eq!((tenfold!(one), tenfold!(1 + one)), (10, 20));
}

#[test]
fn the_search_goes_left_to_right_and_not_through_its_own_output() {
    extend_syntax! {
        class step where a, b: keyword, n: literal {
            (a a) => { b }; (a) => { a a }; (n ...) => { ${sum(n)} }; ([x ...]) if count(x) == 1 => { x ... }
        }
        macro stepped { (t ...) => { ${string(rewrite(t ..., step))} } }
    }
    assert_eq!(stepped!(a a a c 1 2 (3 4 {a}) [a] [a a]).replace(' ', ""), "baac3(7{aa})a[b]");
    assert_eq!(stepped!(), "");
}

#[test]
fn a_class_may_rewrite_its_own_captures_and_keep_its_kind() {
    extend_syntax! {
        class twice: expr where twice: keyword { (twice(x ...)) => { ${rewrite(x ..., twice)} + ${rewrite(x ..., twice)} } }
        macro calculate { (t ...) => { ${rewrite(t ..., twice)} } }
        macro_rules! classic { ($($t:tt)*) => { ${rewrite($($t)*, twice)} }; }
    }
    assert_eq!((calculate!(10 * twice(twice(1))), classic!(10 * twice(2))), (40, 40));
}
