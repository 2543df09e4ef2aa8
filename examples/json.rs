//! A JSON literal. A recursive class is the whole parser: no token muncher, no `recursion_limit`.

use extend_syntax::extend_syntax;

extend_syntax! {
    class value: expr where null: keyword, v: value, key, e: expr {
        (null) => { ::serde_json::Value::Null };
        ([v, ...]) => { ::serde_json::Value::Array(vec![v, ...]) };
        ({ key: v, ... }) => {
            ::serde_json::Value::Object(::serde_json::Map::from_iter([(key.into(), v), ...]))
        };
        (e) => { ::serde_json::to_value(&e).expect("the value has a JSON form") };
    }

    /// Builds a `serde_json::Value`. Any key or value may be a Rust expression.
    macro json {
        (v) where v: value => { v }
    }

    /// Checks each document against `serde_json::json!`.
    macro assert_same {
        (document, ...) => { assert_eq!(json!(document), serde_json::json!(document)); ... }
    }
}

fn main() {
    let (name, scores) = (String::from("probe"), [7, 9]);
    let report = json!({
        "name": name,
        "best": scores.iter().max(),
        "runs": [{ "score": scores[0] * 10, "error": null }],
    });
    assert_eq!(
        report.to_string(),
        r#"{"best":9,"name":"probe","runs":[{"error":null,"score":70}]}"#
    );

    assert_same!(null, true, "a \"quoted\" word", 1.5, [], {}, [[], [[]], {}], [null, -1, 2,]);
    assert_same!(
        { "a": { "b": [1, { "c": null }, [false]], "d": {} }, "a2": [], },
        { "twice": 1, "twice": 2 },
        { name.to_uppercase(): name, (format!("{}s", name)): [name.len() + 1, &name[..2]] },
        [if scores[0] < scores[1] { "up" } else { "down" }, scores, (1, "pair"), None::<u8>],
        { "report": report, "sum": scores.iter().map(|n| n * 2).sum::<i32>() },
        [std::collections::BTreeMap::<String, u8>::new(), vec![1; 3]],
    );
}

#[test]
fn runs() {
    main();
}
