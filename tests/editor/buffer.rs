//! An open file with a cursor, and what an editor asks about it.

use crate::server::{Server, crate_root, uri};
use serde_json::{Value, json};
use std::path::PathBuf;
use std::sync::MutexGuard;

pub const CURSOR: char = '§';

pub struct Buffer {
    server: MutexGuard<'static, Server>,
    path: PathBuf,
    text: String,
    cursor: Value,
}

/// A crate with these definitions in a block, and then `items`.
pub fn with_items(definitions: &str, items: &str) -> String {
    format!(
        "#![allow(unused)]\nuse extend_syntax::*;\nextend_syntax! {{\n{definitions}\n}}\n{items}\n"
    )
}

/// The same for statements, which may use `name: String` and `n: u8`.
pub fn with_statements(definitions: &str, statements: &str) -> String {
    with_items(definitions, &format!("fn f(name: String, n: u8) {{\n{statements}\n}}"))
}

impl Buffer {
    /// Opens the root of the crate `scratch`. No other buffer can be opened until this is dropped.
    pub fn new(source: &str) -> Self {
        Buffer::at(crate_root("scratch"), source)
    }

    pub fn at(path: PathBuf, source: &str) -> Self {
        let mut buffer =
            Buffer { server: Server::shared(), path, text: String::new(), cursor: Value::Null };
        buffer.set(source);
        buffer
    }

    pub fn set(&mut self, source: &str) {
        let before = source.split(CURSOR).next().unwrap();
        let column = before.rsplit('\n').next().unwrap().len();
        self.cursor = json!({ "line": before.matches('\n').count(), "character": column });
        self.text = source.replace(CURSOR, "");
        self.server.edit(&self.path, &self.text);
    }

    fn ask(&mut self, method: &str, mut params: Value) -> Value {
        params["textDocument"] = json!({ "uri": uri(&self.path) });
        params["position"] = self.cursor.clone();
        self.server.request(method, params)
    }

    /// The messages of errors and warnings.
    pub fn problems(&mut self) -> Vec<String> {
        let answer = self.ask("textDocument/diagnostic", json!({}));
        let shown =
            list(&answer["items"]).iter().filter(|item| item["severity"].as_u64() <= Some(2));
        shown
            .map(|item| {
                format!("{} (line {})", text(&item["message"]), item["range"]["start"]["line"])
            })
            .collect()
    }

    pub fn hover(&mut self) -> String {
        text(&self.ask("textDocument/hover", json!({}))["contents"]["value"])
    }

    /// The type of the binding at the cursor.
    pub fn type_of(&mut self) -> String {
        let hover = self.hover();
        let binding = hover.lines().next().and_then(|first| first.split_once(": "));
        binding.unwrap_or_else(|| panic!("no binding in {hover:?}")).1.to_owned()
    }

    pub fn completions(&mut self) -> Vec<String> {
        let answer = self.ask("textDocument/completion", json!({}));
        let name = |item: &Value| text(item.get("filterText").unwrap_or(&item["label"]));
        list(&answer["items"]).iter().map(name).collect()
    }

    pub fn expansion(&mut self) -> String {
        text(&self.ask("rust-analyzer/expandMacro", json!({}))["expansion"])
    }

    /// For each target of "go to definition", its line from there on.
    pub fn definitions(&mut self) -> Vec<String> {
        let answer = self.ask("textDocument/definition", json!({}));
        let target = |link: &Value| {
            let (place, target) =
                (&link["targetSelectionRange"]["start"], text(&link["targetUri"]));
            let whole = match target == uri(&self.path) {
                true => self.text.clone(),
                false => std::fs::read_to_string(&target["file://".len()..]).unwrap(),
            };
            whole[offset(&whole, place)..].lines().next().unwrap().to_owned()
        };
        list(&answer).iter().map(target).collect()
    }

    pub fn reference_count(&mut self) -> usize {
        let answer = self
            .ask("textDocument/references", json!({ "context": { "includeDeclaration": false } }));
        list(&answer).iter().map(Value::to_string).collect::<std::collections::BTreeSet<_>>().len()
    }

    /// The text after the name at the cursor is renamed.
    pub fn renamed(&mut self, name: &str) -> String {
        let answer = self.ask("textDocument/rename", json!({ "newName": name }));
        let [change] = list(&answer["documentChanges"]) else { panic!("{answer}") };
        let (mut edits, mut renamed) = (list(&change["edits"]).to_vec(), self.text.clone());
        edits.sort_by_key(|edit| offset(&self.text, &edit["range"]["start"]));
        for edit in edits.iter().rev() {
            let [start, end] = ["start", "end"].map(|end| offset(&self.text, &edit["range"][end]));
            renamed.replace_range(start..end, &text(&edit["newText"]));
        }
        renamed
    }
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

fn text(value: &Value) -> String {
    value.as_str().unwrap_or_default().to_owned()
}

fn offset(text: &str, position: &Value) -> usize {
    let [line, column] = ["line", "character"].map(|key| position[key].as_u64().unwrap() as usize);
    text.split_inclusive('\n').take(line).map(str::len).sum::<usize>() + column
}
