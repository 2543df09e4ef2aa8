//! An HTML builder with loops and conditions. The classes and the macro share one hygiene scope,
//! so every node can write to `page`, and the caller's own `page` is another variable.

use extend_syntax::extend_syntax;

extend_syntax! {
    class attribute where name: ident, value: expr {
        (name = value) => { *page += &format!(" {}=\"{}\"", ${kebab(name)}, escape(&value)); };
        (name) => { *page += ${string(" ", kebab(name))}; };
    }

    class node where tag: ident, a: attribute, child, other: node, text: literal, e: expr, p: pat {
        (for p in e { child ... }) => { for p in e { child ... } };
        (if e { child ... } $(else { other ... })?) => { if e { child ... } $(else { other ... })? };
        (tag $((a, ...))? { child ... }) => {
            *page += ${string("<", tag)};
            $(a ...)?
            page.push('>');
            child ...
            *page += ${string("</", tag, ">")};
        };
        (tag $((a, ...))?;) => {
            *page += ${string("<", tag)};
            $(a ...)?
            page.push('>');
        };
        (text) => { *page += &escape(&text); };
        ((e)) => { *page += &escape(&e); };
    }

    /// Renders elements to a `String`. Text, and any expression in parentheses, is escaped.
    macro html {
        (n ...) where n: node => {{
            let mut text = String::new();
            let page = &mut text;
            n ...
            text
        }}
    }
}

fn escape(value: &dyn std::fmt::Display) -> String {
    let text = value.to_string();
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

fn main() {
    let (page, items) = (2, ["Tea & cake", "<script>"]);
    let menu = html! {
        h1(class = "title", data_page = page + 1) { "Page " (page) }
        ul {
            for (place, item) in items.iter().enumerate() {
                li { if place == 0 { b { (item) } } else { (item) } }
            }
        }
        input(type = "checkbox", value = "\"", checked);
        br;
    };
    let expected = [
        r#"<h1 class="title" data-page="3">Page 2</h1>"#,
        "<ul><li><b>Tea &amp; cake</b></li><li>&lt;script&gt;</li></ul>",
        r#"<input type="checkbox" value="&quot;" checked><br>"#,
    ];
    assert_eq!(menu, expected.concat());
}

#[test]
fn runs() {
    main();
}
