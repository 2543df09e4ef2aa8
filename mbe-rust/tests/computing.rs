//! Computing and classes at the level of tokens: what they cost, and what they refuse.

use mbe_rust::Engine;

/// The tokens that the block's first macro gives, without spaces, or the error.
fn expand(definitions: &str, input: &str) -> Result<String, String> {
    let macros = Engine::new().read(definitions.parse().unwrap()).map_err(|e| e.to_string())?;
    let output = macros[0].expand(input.parse().unwrap()).map_err(|e| e.to_string())?;
    Ok(output.to_string().replace(' ', ""))
}

#[test]
fn a_large_document_fits_the_budget_of_steps() {
    // A quadratic cost would pass the budget many times over.
    let json = "class value where null: keyword, v: value, key: literal, e: expr {
            (null) => { N }; ([v, ...]) => { A(v, ...) }; ({ key: v, ... }) => { O(key: v, ...) }; (e) => { e };
        }
        macro json { (v) where v: value => { v } }";
    let rows = 20_000;
    let document = format!("[{}]", r#"{ "a": [null, 1 + 1] },"#.repeat(rows));
    let expected = format!("A({})", vec![r#"O("a":A(N,1+1))"#; rows].join(","));
    assert!(expand(json, &document).unwrap() == expected);
}

#[test]
fn alternatives_that_share_a_prefix_do_not_multiply() {
    let nested =
        "class c where x: c { ([x] +) => { x }; ([x] -) => { x }; ([x]) => { ${x + 1} }; (0) }
        macro m { (x) where x: c => { x } }";
    let input = format!("{}0{}", "[".repeat(100), "]".repeat(100));
    assert_eq!(expand(nested, &input).unwrap(), "100");
}

#[test]
fn runaways_are_refused() {
    let many = "a ".repeat(60);
    let cases = [
        ("macro m { (n) => { ${0..n} } }", "1000000000000"),
        (
            "macro m { (n) => { ${for _a in -n..=n {}} } }",
            "170141183460469231731687303715884105727",
        ),
        ("macro m { (n) => { ${for _a in 0..n { ${for _b in 0..n {}} }} } }", "1000000"),
        ("macro m { (x) where x: c => { x } } class c { (x) if is(x, c) }", "1"),
        (
            "macro m { (x) where x: c => { x } } class c where r: c { (_x r) => { r r }; () => { a } }",
            &many,
        ),
        (
            "macro m { (x) where x: c => { x } } class c where r: c { (_x r) => { ${string(r, r)} }; () => { a } }",
            &many,
        ),
    ];
    for (definitions, input) in cases {
        let error = expand(definitions, input).unwrap_err();
        assert!(error.starts_with("`m!` passes the limit"), "{definitions}: {error}");
    }
}

#[test]
fn arithmetic_is_checked_at_its_edges() {
    let (least, most) = (i128::MIN.to_string(), i128::MAX.to_string());
    let apply = |expression: &str, n: &str| {
        expand(&format!("macro m {{ (n) where n: literal => {{ ${{{expression}}} }} }}"), n)
    };
    for (expression, n) in [("-n", &least), ("n / -1", &least), ("n - 1", &least), ("n + 1", &most)]
    {
        assert!(apply(expression, n).unwrap_err().contains("overflows"), "{expression}");
    }
    assert!(apply("1 % n", "0").unwrap_err().contains("divides by zero"));
    assert_eq!(apply("n..=n", &most), Ok(most));
    assert_eq!(apply("n + 0", &least), Ok(least));
}

#[test]
fn in_a_guard_only_a_non_integer_is_a_mismatch() {
    let guarded = "macro m { (n) if 1 / n > 0 => { yes }; (_n) => { no } }";
    assert_eq!(expand(guarded, "word").unwrap(), "no");
    assert!(expand(guarded, "0").unwrap_err().contains("divides by zero"));
}

#[test]
fn forms_step_through_the_terms_that_end_a_list() {
    let gives = |template: &str, input: &str| {
        expand(&format!("macro m {{ (x ...) => {{ {template} }} }}"), input).unwrap()
    };
    assert_eq!(gives("${for a in x { [a] }}", "1 2"), "[1][2]");
    assert_eq!(gives("${for a in x { [a] }}", ""), "");
    assert_eq!(gives("${unique(x)}", "a b a"), "false");
    assert_eq!(gives("${all(x)} ${any(x)}", "true false"), "falsetrue");
}

#[test]
fn a_function_of_the_users_wins_over_a_built_in_one() {
    let engine = Engine::new().function("sum", |arguments| Ok(arguments[0].clone()));
    let rules = "macro m { (x ...; $(y)?) => { ${sum(x, ...)} ${or(y, sum(own))} } }";
    let macros = engine.read(rules.parse().unwrap()).unwrap();
    assert_eq!(macros[0].expand("1 2;".parse().unwrap()).unwrap().to_string(), "1 own");
}

#[test]
fn a_call_that_a_function_cannot_take_is_told_why() {
    let most = i128::MAX.to_string();
    for (expression, input, words) in [
        ("sum(x)", "1 a", "needs an integer here, but found `a`"),
        ("sum(x)", &format!("{most} 1"), "overflows"),
        ("x - ...", "", "absent"),
        ("first(x)", "", "the `first` or `max` of no items"),
        ("count(sorted(x))", "1 a", "needs an integer here, but found `a`"),
        ("count(sorted(x))", "a (b)", "needs a string or a name here, but found `(b)`"),
        ("1 << first(x)", "127", "overflows"),
        ("1 << first(x)", "128", "shifts by 128"),
        ("1 >> -first(x)", "1", "shifts by -1"),
        ("trim(first(x))", "5", "needs a string or a name"),
        ("replace(a, first(x), b)", r#""""#, "looks for an empty string"),
        ("tokens(first(x))", r#""f(1]""#, "what starts at `]`"),
        ("for x, _y {}", "1 2", "repeated together"),
        ("error(\"no \", x, ...)", "a b", "no ab"),
    ] {
        let rules =
            format!("macro m {{ (x ...) let (_y ...) = {{ 1 }} => {{ ${{{expression}}} }} }}");
        let error = expand(&rules, input).unwrap_err();
        assert!(error.contains(words), "{expression}: {error}");
    }
}
