//! The ready-made host for plain trees.

use mbe_core::*;
use serde_json::{Value, json};

struct Arrays;

impl Language for Arrays {
    type Leaf = Value;
    type Delimiter = ();
    /// Whether it takes lists as well as leaves.
    type Class = bool;
    type Form = &'static str;

    fn takes_rest(takes_lists: &bool) -> bool {
        *takes_lists
    }
}

impl Trees for Arrays {
    fn split(tree: &Value) -> Option<((), Vec<&Value>)> {
        Some(((), tree.as_array()?.iter().collect()))
    }

    fn join(_: &(), children: Vec<Value>) -> Value {
        Value::Array(children)
    }

    fn takes(takes_lists: &bool, term: Term<Self>) -> bool {
        *takes_lists || matches!(term, Term::Leaf(_))
    }

    fn compute(form: &&str, mut arguments: Vec<Value>) -> Result<Vec<Value>, String> {
        match *form {
            "reverse" => arguments.reverse(),
            "numbers" => arguments.retain(Value::is_number),
            _ => return Err(format!("no form {form}")),
        }
        Ok(arguments)
    }
}

fn x() -> Node<Arrays> {
    Node::variable(0, Site::default())
}

fn many(node: Node<Arrays>) -> Node<Arrays> {
    Repeat::new(vec![node], Site::default()).into()
}

fn list(node: Node<Arrays>) -> Node<Arrays> {
    Node::List((), vec![node])
}

fn rule(takes: Takes<Arrays>, pattern: Node<Arrays>, template: Node<Arrays>) -> Rule<Arrays> {
    Rule::new(vec![Variable { name: "x".into(), takes }], vec![pattern], vec![template])
}

fn rewrite(sets: Vec<Vec<Rule<Arrays>>>, input: Value) -> Result<Value, String> {
    match Grammar::new(sets).unwrap().rewrite(0, input.as_array().unwrap(), Limits::default()) {
        Ok(output) => Ok(Value::Array(output)),
        Err(TreeError::Mismatch { path, found, .. }) => Err(format!("{path:?} {}", json!(found))),
        Err(TreeError::Fault(fault)) => Err(fault.to_string()),
    }
}

#[test]
fn classes_forms_and_guards_work_on_trees() {
    let sets = || {
        let mirror =
            rule(Takes::Rules(0), list(many(x())), list(Node::Form("reverse", vec![many(x())])));
        let mut number = rule(Takes::Class(false), x(), x());
        let condition = Node::Form("numbers", vec![x()]);
        number.clauses.push(Clause::If { condition, site: Site::default() });
        vec![vec![mirror, number, rule(Takes::Class(false), x(), Node::Leaf(json!(null)))]]
    };
    assert_eq!(rewrite(sets(), json!([[1, [2, "a", []], 3]])), Ok(json!([[3, [[], null, 2], 1]])));
    let failing = rule(Takes::Class(true), x(), Node::Form("sum", vec![x()]));
    assert_eq!(rewrite(vec![vec![failing]], json!([1])), Err("no form sum".into()));
}

#[test]
fn the_rest_of_a_list_is_copied() {
    let sets = vec![vec![rule(Takes::Class(true), many(list(many(x()))), many(many(x())))]];
    assert_eq!(rewrite(sets, json!([[1, [2]], [], [3]])), Ok(json!([1, [2], 3])));
}

#[test]
fn a_mismatch_gives_the_path_and_what_stands_there() {
    let blame = |input| {
        let sets = vec![vec![rule(Takes::Class(false), many(list(list(x()))), many(x()))]];
        rewrite(sets, input).unwrap_err()
    };
    assert_eq!(blame(json!([[[1]], 2])), "[1] 2");
    assert_eq!(blame(json!([[[1]], [[[2, 3]]]])), "[1, 0, 0] [2,3]");
    assert_eq!(blame(json!([[[1], 4]])), "[0, 1] 4");
    assert_eq!(blame(json!([[[1]], [[]]])), "[1, 0, 0] null");
}

#[test]
fn input_and_output_nest_to_the_limit() {
    let nested = |levels| (0..=levels).fold(json!(1), |inner, _| Value::Array(vec![inner]));
    let sets = |template| vec![vec![rule(Takes::Class(true), x(), template)]];
    let refusal = Err("the expansion passed the limit of 256 levels of nesting".into());
    assert_eq!(rewrite(sets(x()), nested(256)), Ok(nested(256)));
    assert_eq!(rewrite(sets(Node::Leaf(json!(0))), nested(257)), refusal);
    assert_eq!(rewrite(sets(list(x())), nested(255)), Ok(nested(256)));
    assert_eq!(rewrite(sets(list(x())), nested(256)), refusal);
}
