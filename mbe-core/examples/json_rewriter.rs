//! Macros by example for JSON. Run it with `cargo run -p mbe-core --example json_rewriter`.
//!
//! In a rule, `"$x"` is a variable, and `"$x:number"` or `"$x:string"` takes only such values.
//! `"..."` repeats the element before it, or the elements between `"<"` and `">"`. An object
//! matches an object with the same keys.

use mbe_core::{Grammar, Language, Limits, Node, Reach, Reader, Rule, Site, Takes};
use mbe_core::{Term, TreeError, Trees, Variable, Wanted};
use serde_json::{Value, json};
use std::{convert::Infallible, error::Error};

type Result<T> = std::result::Result<T, Box<dyn Error>>;
/// The keys of an object; `None` for an array.
type Keys = Option<Vec<String>>;
/// What messages call a class, and its test.
type Class = (&'static str, fn(Term<Json>) -> bool);

struct Json;

impl Language for Json {
    type Leaf = Value;
    type Delimiter = Keys;
    type Class = Class;
    type Form = Infallible;
}

impl Trees for Json {
    fn split(tree: &Value) -> Option<(Keys, Vec<&Value>)> {
        let Value::Object(map) = tree else {
            return Some((None, tree.as_array()?.iter().collect()));
        };
        Some((Some(map.keys().cloned().collect()), map.values().collect()))
    }

    fn join(keys: &Keys, children: Vec<Value>) -> Value {
        let Some(keys) = keys else { return Value::Array(children) };
        keys.iter().cloned().zip(children).collect()
    }

    fn takes(class: &Class, term: Term<Json>) -> bool {
        class.1(term)
    }
}

/// Reads one value of a rule. `variables` gains those that are new.
fn read(value: &Value, variables: &mut Vec<Variable<Json>>) -> Result<Node<Json>> {
    let site = Site::default();
    if let Some((keys, children)) = Json::split(value) {
        let mut reader = Reader::default();
        for child in children {
            match child.as_str().filter(|_| keys.is_none()) {
                Some("<") => reader.open_group(site)?,
                Some(">") => reader.close_group(site)?,
                Some("...") => reader.ellipsis(Reach::Term, None, site)?,
                _ => reader.term(read(child, variables)?, site)?,
            }
        }
        return Ok(Node::List(keys, reader.finish()?));
    }
    let Some(text) = value.as_str().and_then(|text| text.strip_prefix('$')) else {
        return Ok(Node::Leaf(value.clone()));
    };
    let (name, class) = text.split_once(':').unwrap_or((text, "any"));
    let class: Class = match class {
        "any" => ("any value", |_| true),
        "number" => ("a number", |term| matches!(term, Term::Leaf(Value::Number(_)))),
        "string" => ("a string", |term| matches!(term, Term::Leaf(Value::String(_)))),
        _ => return Err(format!("there is no class `{class}`").into()),
    };
    let number = variables.iter().position(|known| known.name == name).unwrap_or_else(|| {
        variables.push(Variable { name: name.into(), takes: Takes::Class(class) });
        variables.len() - 1
    });
    Ok(Node::variable(number, site))
}

fn compile(rules: &[(Value, Value)]) -> Result<Grammar<Json>> {
    let mut set = Vec::new();
    for (pattern, template) in rules {
        let mut variables = Vec::new();
        let (pattern, template) = (read(pattern, &mut variables)?, read(template, &mut variables)?);
        set.push(Rule::new(variables, vec![pattern], vec![template]));
    }
    Ok(Grammar::new(vec![set])?)
}

fn rewrite(grammar: &Grammar<Json>, input: Value) -> Result<Value> {
    let (path, found, mismatch) = match grammar.rewrite(0, &[input], Limits::default()) {
        Ok(mut output) => return Ok(output.remove(0)),
        Err(TreeError::Mismatch { path, found, mismatch, .. }) => (path, found, mismatch),
        Err(TreeError::Fault(fault)) => return Err(fault),
    };
    let wanted = mismatch.expected.iter().map(|expectation| match expectation.wanted {
        Wanted::Leaf(value) => value.to_string(),
        Wanted::List(None) => "an array".into(),
        Wanted::List(Some(keys)) => format!("an object with the keys {keys:?}"),
        Wanted::Class(class) => class.0.into(),
        _ => "the end".into(),
    });
    let mut wanted: Vec<String> = wanted.collect();
    wanted.sort();
    wanted.dedup();
    let found = found.map_or("the end".into(), |value| value.to_string());
    Err(format!("at {:?}: expected {}, found {found}", &path[1..], wanted.join(" or ")).into())
}

fn main() -> Result<()> {
    let grammar = compile(&[
        (
            json!(["let", ["<", "$name:string", "$value", ">", "..."], "$body"]),
            json!({"call": {"parameters": ["$name", "..."], "body": "$body"}, "with": ["$value", "..."]}),
        ),
        (
            json!(["rows", {"city": "$city", "rain": ["$mm:number", "..."]}, "..."]),
            json!([["$city", "$mm"], "...", "..."]),
        ),
        (json!(["zip", ["$a", "..."], ["$b", "..."]]), json!(["<", "$a", "$b", ">", "..."])),
    ])?;
    let show = |input: Value| {
        print!("{input}\n  => ");
        let shown = rewrite(&grammar, input).map_or_else(|e| e.to_string(), |v| v.to_string());
        println!("{shown}");
        shown
    };

    assert_eq!(
        show(json!(["let", ["x", 1, "y", [2]], "go"])),
        r#"{"call":{"body":"go","parameters":["x","y"]},"with":[1,[2]]}"#
    );
    assert_eq!(
        show(json!(["rows", {"city": "Oslo", "rain": [3, 5]}, {"city": "Lima", "rain": [0]}])),
        r#"[["Oslo",3],["Oslo",5],["Lima",0]]"#
    );
    assert_eq!(show(json!(["zip", [1, 2], ["a", "b"]])), r#"[1,"a",2,"b"]"#);

    assert_eq!(
        show(json!(["rows", {"city": "Oslo", "rain": [3, "wet"]}])),
        r#"at [1, 1, 1]: expected a number or the end, found "wet""#
    );
    assert_eq!(show(json!(["let", ["x"], 0])), "at [1, 1]: expected any value, found the end");
    assert_eq!(show(json!(["lte"])), r#"at [0]: expected "let" or "rows" or "zip", found "lte""#);
    assert_eq!(
        show(json!(["zip", [1, 2], ["a"]])),
        "`a` has 2 items and `b` has 1, but they repeat together"
    );

    let refused = compile(&[(json!(["$x", "..."]), json!("$x"))]).err().map(|e| e.to_string());
    assert_eq!(refused.as_deref(), Some("`x` is matched at depth 1 but used under too few `...`"));
    Ok(())
}

#[test]
fn the_example_holds() -> Result<()> {
    main()
}
