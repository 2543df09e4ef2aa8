//! Writes data as text, without recursion.

use super::read::{CHARACTER_NAMES, is_delimiter};
use super::{Value, number};
use crate::error::{Result, fatal};
use std::collections::HashMap;
use std::fmt;

const MOST_PARTS: usize = 10_000_000;
const MOST_BYTES: usize = 100 << 20;

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    Write,
    Display,
}

/// The whole of a value, with labels on its cycles.
pub fn text(value: &Value, style: Style) -> Result<String> {
    let text = Writer::new(style, cycles(value)?).write(value, MOST_BYTES);
    if text.len() > MOST_BYTES {
        return fatal("this is too large to write: the limit is 100 MiB");
    }
    Ok(text)
}

/// The start of a value, for a message.
pub fn abridged(value: &Value, most_bytes: usize) -> String {
    let mut text = Writer::new(Style::Write, HashMap::new()).write(value, most_bytes);
    if text.len() > most_bytes {
        text.truncate(text.floor_char_boundary(most_bytes));
        text.push('…');
    }
    text
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&abridged(self, 160))
    }
}

pub fn is_circular(value: &Value) -> Result<bool> {
    Ok(!cycles(value)?.is_empty())
}

/// The addresses that need labels. Also refuses shared data that would unfold past all reason.
fn cycles(value: &Value) -> Result<HashMap<usize, Option<usize>>> {
    enum Visit {
        Enter(Value),
        Leave(usize, usize),
    }
    let (mut cycles, mut sizes) = (HashMap::new(), HashMap::<usize, Option<usize>>::new());
    let (mut pending, mut size) = (vec![Visit::Enter(value.clone())], 0);
    while let Some(visit) = pending.pop() {
        if size > MOST_PARTS {
            return fatal("this is too large to write: the limit is 10,000,000 parts");
        }
        let value = match visit {
            Visit::Enter(value) => value,
            Visit::Leave(address, before) => {
                sizes.insert(address, Some(size - before));
                continue;
            }
        };
        if let Some(address) = value.shared_address() {
            if let Some(known) = sizes.get(&address) {
                match known {
                    Some(known) => size += known,
                    None => drop(cycles.insert(address, None)),
                }
                continue;
            }
            sizes.insert(address, None);
            pending.push(Visit::Leave(address, size));
        }
        size += 1;
        match &value {
            Value::Pair(pair) => {
                pending.push(Visit::Enter(pair.cdr.borrow().clone()));
                pending.push(Visit::Enter(pair.car.borrow().clone()));
            }
            Value::Vector(vector) | Value::Values(vector) => {
                pending.extend(vector.items.borrow().iter().rev().cloned().map(Visit::Enter));
            }
            _ => {}
        }
    }
    Ok(cycles)
}

enum Task {
    Value(Value),
    /// What follows an item of a list.
    Rest(Value),
    Text(&'static str),
}

struct Writer {
    style: Style,
    labels: HashMap<usize, Option<usize>>,
    labels_used: usize,
    pending: Vec<Task>,
    out: String,
}

impl Writer {
    fn new(style: Style, labels: HashMap<usize, Option<usize>>) -> Self {
        Writer { style, labels, labels_used: 0, pending: Vec::new(), out: String::new() }
    }

    fn write(mut self, value: &Value, most_bytes: usize) -> String {
        self.pending.push(Task::Value(value.clone()));
        while self.out.len() <= most_bytes
            && let Some(task) = self.pending.pop()
        {
            match task {
                Task::Text(text) => self.out.push_str(text),
                Task::Value(value) => self.value(&value),
                Task::Rest(Value::Nil) => self.out.push(')'),
                Task::Rest(rest) if rest.is_pair() && self.label(&rest).is_none() => {
                    self.item(' ', &rest);
                }
                Task::Rest(tail) => {
                    self.pending.extend([Task::Text(")"), Task::Value(tail), Task::Text(" . ")]);
                }
            }
        }
        self.out
    }

    fn label(&mut self, value: &Value) -> Option<&mut Option<usize>> {
        self.labels.get_mut(&value.shared_address()?)
    }

    fn item(&mut self, before: char, list: &Value) {
        if let Some((first, rest)) = list.split() {
            self.out.push(before);
            self.pending.push(Task::Rest(rest));
            self.pending.push(Task::Value(first));
        }
    }

    fn value(&mut self, value: &Value) {
        let fresh = self.labels_used;
        if let Some(label) = self.label(value) {
            if let Some(known) = *label {
                return self.out.push_str(&format!("#{known}#"));
            }
            *label = Some(fresh);
            self.labels_used += 1;
            self.out.push_str(&format!("#{fresh}="));
        }
        match value {
            Value::Pair(_) => self.item('(', value),
            Value::Vector(vector) | Value::Values(vector) => {
                let is_vector = matches!(value, Value::Vector(_));
                self.out.push_str(if is_vector { "#(" } else { "#<values " });
                self.pending.push(Task::Text(if is_vector { ")" } else { ">" }));
                for (index, item) in vector.items.borrow().iter().enumerate().rev() {
                    self.pending.push(Task::Value(item.clone()));
                    self.pending.extend((index > 0).then_some(Task::Text(" ")));
                }
            }
            atom => self.out.push_str(&atom_text(atom, self.style)),
        }
    }
}

fn atom_text(value: &Value, style: Style) -> String {
    let is_plain = style == Style::Display;
    match value {
        Value::Nil => "()".into(),
        Value::Bool(truth) => if *truth { "#t" } else { "#f" }.into(),
        Value::Int(small) => small.to_string(),
        Value::Exact(exact) => exact.ratio.to_string(),
        Value::Real(real) => number::real_text(*real),
        Value::Char(c) if is_plain => c.to_string(),
        Value::Char(c) => match CHARACTER_NAMES.iter().find(|entry| entry.1 == *c) {
            Some((name, _)) => format!("#\\{name}"),
            None if c.is_control() || c.is_whitespace() => format!("#\\x{:x}", *c as u32),
            None => format!("#\\{c}"),
        },
        Value::Text(text) if is_plain => text.string(),
        Value::Text(text) => quoted(&text.string(), '"'),
        Value::Symbol(symbol) if is_plain => symbol.name().into(),
        Value::Symbol(symbol) => symbol_text(symbol.name()),
        Value::Record(record) => match record.kind.split() {
            Some((Value::Symbol(name), _)) => {
                format!("#<{}>", name.name().trim_matches(['<', '>']))
            }
            _ => "#<record>".into(),
        },
        Value::Condition(_) => "#<error>".into(),
        Value::Port(_) => "#<port>".into(),
        Value::Eof => "#<eof>".into(),
        Value::Unspecified | Value::Unassigned => "#<unspecified>".into(),
        _ => "#<procedure>".into(),
    }
}

pub fn symbol_text(name: &str) -> String {
    if needs_bars(name) { quoted(name, '|') } else { name.into() }
}

pub fn needs_bars(name: &str) -> bool {
    matches!(name, "" | ".")
        || name.starts_with(['#', '\'', '`', ',', '\u{feff}'])
        || (name.contains(|c| is_delimiter(c) || c.is_control()) && !matches!(name, "{" | "}"))
        || number::parse(name, 10).is_some()
}

fn quoted(text: &str, quote: char) -> String {
    let mut out = String::from(quote);
    for c in text.chars() {
        match c {
            '\n' => out.push_str("\\n"),
            '\t' => out.push_str("\\t"),
            '\r' => out.push_str("\\r"),
            '\x07' => out.push_str("\\a"),
            '\x08' => out.push_str("\\b"),
            _ if c == quote || c == '\\' => out.extend(['\\', c]),
            _ => out.push(c),
        }
    }
    out.push(quote);
    out
}
