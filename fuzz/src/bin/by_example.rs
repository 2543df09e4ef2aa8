//! The reader of macros, classes and derives by example, with matching and expansion.

#![no_main]

use mbe_fuzz::code::{Choices, Grammar};
use mbe_fuzz::rules::{Notation, Palette, Pattern};
use mbe_fuzz::{Bytes, argument, damaged, exercise, template, write};

const PALETTE: Palette = Palette {
    fixed: &[",", ";", "=>", "+", "<", ">", ">>", "&&", "|", "=", ":", "if", "1", "_", "#", "."],
    separators: &["", ",", ";", "+", "&&", "::", "else", "|", "!", "1", "_", "$$"],
    classes: &[
        "tt",
        "expr",
        "ident",
        "ty",
        "pat",
        "pat_param",
        "path",
        "literal",
        "lifetime",
        "block",
        "stmt",
        "item",
        "meta",
        "vis",
        "generics",
        "where_clause",
        "bounds",
        "c",
        "d",
        "( + ) | ( a b ) | ( )",
    ],
};

const CLAUSES: &Grammar = &[
    ("clause", " ¦ ¦ ¦ if §test ¦ let _w = { §use } ¦ let ( §shape ) = { §use }"),
    ("kind", " ¦ : expr ¦ : ty ¦ : pat ¦ : stmt"),
];

const DERIVES: &Grammar = &[
    (
        "rule",
        "( struct Name { field : Type , ... } ) => { §head { < §per_field > ... } }
        ¦ ( struct Name ( Type , ... ) ) => { §head { $( ${ index ( ) } Type ) , ... } }
        ¦ ( enum Name { Variant { field : Type , ... } , ... } )
            => { §head { $( §per_variant $( §per_field ) ... ) ... } }
        ¦ ( enum Name { Variant , ... } ) => { §head { §per_variant , ... } }
        ¦ ( union Name { field : Type , ... } ) => { §head { §per_field ; ... } }
        ¦ ( _sort Name _body ... ) => { §head { } }",
    ),
    ("per_field", "field Type §use"),
    (
        "per_variant",
        "Variant ¦ Variant ${ or ( discriminant ( Variant ) , 0 ) } ¦ ${ docs ( Variant ) }",
    ),
    (
        "head",
        "impl Name ¦ impl §generics §path for Name §where_clause ¦ impl < T > a < Name > for & Name
        ¦ struct a ${ generics ( Name ) } ${ where_clause ( Name ) }
        ¦ impl ${ impl_generics ( Name ) } Name ${ type_generics ( Name ) }
        ¦ impl a for Name where ${ for p in type_params ( Name ) { p : a , } }",
    ),
    (
        "part",
        "vis ( VAR ) ¦ attrs ( VAR ) ¦ docs ( VAR ) ¦ shape ( VAR ) ¦ has ( VAR , skip )
        ¦ option ( VAR , rename ) ¦ discriminant ( VAR ) ¦ generics ( VAR )",
    ),
    (
        "type",
        "§options §vis struct S §generics §where_clause { §named , §named }
        ¦ §options struct S §generics ( §options §vis §ty , §ty ) §where_clause ; ¦ struct S ;
        ¦ §options enum S §generics §where_clause { §variant , §variant , } ¦ enum S { }
        ¦ union S §generics { §named }",
    ),
    ("named", "§options §vis §ident : §ty ¦ §options ⟦ §vis ⟧ §ident : ⟦ §ty ⟧"),
    ("variant", "A ¦ §options B = §expr ¦ C ( §ty ) ¦ §options D { §named }"),
    (
        "options",
        " ¦ §attributes ¦ # [ mbe ( D ) ] ¦ # [ mbe ( D ( skip ) ) ] ¦ # [ doc = §expr ]
        ¦ # [ mbe ( a :: D ( rename = §expr , skip ) , E ) ] ¦ # [ ⟦ §meta ⟧ ]",
    ),
];

/// Drops the `$( )` of some groups, or writes them with `< >`, for the reader to work out.
fn respelled(rule: &str, bytes: &mut Bytes<'_>) -> String {
    let mut closers = Vec::new();
    let words = rule.split_whitespace().map(|word| match word {
        "$(" => {
            let (open, close) = bytes.pick(&[("$(", ")"), ("<", ">"), ("$(", ")"), ("", "")]);
            closers.push(close);
            open.to_owned()
        }
        "(" => {
            closers.push(")");
            word.to_owned()
        }
        ")" | ")?" | ")*" => format!("{}{}", closers.pop().unwrap_or(")"), &word[1..]),
        _ => word.to_owned(),
    });
    words.collect::<Vec<_>>().join(" ")
}

fn rules(calls: &mut Vec<String>, bytes: &mut Bytes<'_>) -> String {
    let mut rules = String::new();
    for _ in 0..=bytes.below(3) {
        let pattern = Pattern::new(&PALETTE, bytes);
        let (mut text, declarations) = (pattern.text(Notation::ByExample), pattern.declarations());
        let clause = write(CLAUSES, "clause", "v0", bytes);
        let mut template = template(&pattern, Notation::ByExample, bytes);
        let mut call = pattern.call(bytes, argument);
        if bytes.one_in(4) {
            let between = bytes.pick(&[",", ";", ""]);
            text = format!(
                "${{ any_order {{ $( mut )? {between} in {text} {between} $( & ) ... }} }}"
            );
            template += bytes.pick(&["", " $( mut )?", " $( & ) ...", " ${ present ( mut ) }"]);
            let others = ["mut", "&", "in", ""].map(|item| format!("{item} {between}"));
            let [first, last] = [(); 2].map(|()| &others[bytes.below(others.len())]);
            call = format!("{first} in {call} {between} {last}");
        }
        let rule = format!("( {text} ) {declarations} {clause} => {{ {template} }} ; ");
        rules += &if bytes.one_in(2) { respelled(&rule, bytes) } else { rule };
        calls.push(damaged(&call, bytes));
    }
    rules
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let (bytes, mut calls) = (&mut Bytes(input), Vec::new());
    let definitions = if bytes.one_in(3) {
        let variable = bytes.pick(&["field", "Type", "Name"]);
        let rules = [(); 2].map(|()| write(DERIVES, "rule", variable, bytes));
        for _ in 0..2 {
            calls.push(damaged(&write(DERIVES, "type", "", bytes), bytes));
        }
        format!("derive D {{ {} }}", rules[..=bytes.below(2)].join(" ; "))
    } else {
        let main = rules(&mut calls, bytes);
        let class = if bytes.one_in(3) { rules(&mut calls, bytes) } else { "( _a )".to_owned() };
        let kind = write(CLAUSES, "kind", "", bytes);
        let list = "class d where a : c , b : d { ( a b ) => { b a } ; ( ( b ) ) ; ( a ) }";
        format!(
            "macro m {{ ( ~ t... ) => {{ t... }} ; {main} }} class c {kind} {{ {class} }} {list}"
        )
    };
    exercise(2024, &damaged(&definitions, bytes), &calls);
});
