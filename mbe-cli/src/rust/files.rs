//! The files of a program: finds and parses them, and places spans in them.

use super::{edition, marks, nesting};
use crate::language::shebang_length;
use crate::report::Diagnostic;
use crate::source::Source;
use annotate_snippets::Level;
use proc_macro2::{Group, Span, TokenStream, TokenTree};
use std::collections::HashMap;
use std::path::{Path, PathBuf};

/// Each source, by the name that proc-macro2 gave its text.
#[derive(Default)]
pub struct Files(HashMap<String, Source>);

/// A mistake at some tokens.
pub struct Mistake {
    pub text: String,
    pub first: Span,
    pub last: Span,
}

impl Mistake {
    pub fn new(span: Span, text: impl ToString) -> Mistake {
        Mistake { text: text.to_string(), first: span, last: span }
    }
}

impl From<mbe_rust::Error> for Mistake {
    fn from(error: mbe_rust::Error) -> Mistake {
        Mistake { text: error.to_string(), first: error.span(), last: error.last_span() }
    }
}

impl Files {
    /// Gives the file's tree, or a message that is ready to print.
    pub fn parse(&mut self, source: &Source, edition: u16) -> Result<syn::File, String> {
        let shebang = shebang_length(&source.text);
        let text = " ".repeat(shebang) + &source.text[shebang..];
        let at = |text: &str, span| {
            Diagnostic { span: Some(span), ..Diagnostic::new(text) }.render(Level::ERROR, source)
        };
        let tokens = text.parse::<TokenStream>().map_err(|error| {
            let start = error.span().byte_range().start;
            let width = text[start..].chars().next().map_or(0, char::len_utf8);
            at(&lexical_mistake(&text[start..]), start..start + width)
        })?;
        if let Some(first) = tokens.clone().into_iter().next() {
            let copy = Source { name: source.name.clone(), text: source.text.clone() };
            self.0.insert(first.span().file(), copy);
        }
        nesting::measure(tokens.clone(), 0)
            .map_err(|span| at(nesting::TOO_DEEP, span.byte_range()))?;
        edition::parse(widen_lifetimes(tokens), edition, syn::parse::Parse::parse).map_err(
            |error| {
                let (span, end) = (error.span().byte_range(), text.trim_end().len());
                at(&error.to_string(), if span.is_empty() { end..end } else { span })
            },
        )
    }

    fn source(&self, span: Span) -> Option<&Source> {
        self.0.get(&marks::written(span).file())
    }

    /// The file, line and column of a token.
    pub fn place(&self, span: Span) -> Option<String> {
        let start = marks::written(span).start();
        Some(format!("{}:{}:{}", self.source(span)?.name, start.line, start.column + 1))
    }

    /// Shows a mistake, at `fallback` if its tokens are nobody's. `call` is the name in the call
    /// that the program itself makes, if it led here.
    pub fn render(
        &self,
        level: Level<'_>,
        mistake: &Mistake,
        fallback: Span,
        call: Option<Span>,
    ) -> String {
        let mut diagnostic = Diagnostic::new(&mistake.text);
        let first = if self.source(mistake.first).is_some() { mistake.first } else { fallback };
        let Some(source) = self.source(first) else {
            return diagnostic.render(level, &Source::default());
        };
        let (first, last) = (marks::written(first), marks::written(mistake.last));
        let whole = first.join(last).filter(|_| first.start() <= last.start()).unwrap_or(first);
        diagnostic.span = Some(whole.byte_range());
        match call.map(marks::written) {
            Some(call) if call.join(first).is_none() => {
                let note = |place| format!("in the call at {place}");
                diagnostic.notes.extend(self.place(call).map(note));
            }
            Some(call) if call.byte_range() != first.byte_range() => {
                diagnostic.related.push((call.byte_range(), "in this call".to_owned()));
            }
            _ => {}
        }
        diagnostic.render(level, source)
    }
}

/// Lets the name of each lifetime span its `'` too, as it does in rustc.
fn widen_lifetimes(tokens: TokenStream) -> TokenStream {
    let mut apostrophe: Option<Span> = None;
    let widen = |mut tree: TokenTree| {
        let span =
            apostrophe.take().and_then(|start| start.join(tree.span())).unwrap_or(tree.span());
        match &tree {
            TokenTree::Punct(punct) if punct.as_char() == '\'' => apostrophe = Some(span),
            TokenTree::Group(group) => {
                tree = Group::new(group.delimiter(), widen_lifetimes(group.stream())).into()
            }
            _ => {}
        }
        tree.set_span(span);
        tree
    };
    tokens.into_iter().map(widen).collect()
}

/// Why `rest` does not start with a token. The lexer only says where.
fn lexical_mistake(rest: &str) -> String {
    let unprefixed = rest.trim_start_matches(['b', 'c', 'r']).trim_start_matches('#');
    match rest.chars().next().unwrap_or_default() {
        open @ ('(' | '[' | '{') => format!("this `{open}` is never closed"),
        close @ (')' | ']' | '}') => format!("this `{close}` does not match an open delimiter"),
        _ if rest.starts_with("/*") => "this comment is never closed".to_owned(),
        _ if unprefixed.starts_with('"') => {
            "this string is never closed, or holds an invalid escape".to_owned()
        }
        _ if unprefixed.starts_with('\'') => {
            "this is neither a character nor a lifetime".to_owned()
        }
        '0'..='9' => "this is not a valid number".to_owned(),
        other => format!("no Rust token starts with this `{}`", other.escape_debug()),
    }
}

/// Where a module's `mod x;` are looked for.
#[derive(Clone, Default)]
pub struct Folder {
    /// What a `#[path]` is relative to.
    base: PathBuf,
    /// The folders that may hold `x.rs`, in order.
    homes: Vec<PathBuf>,
    /// The files of this module and those around it.
    open: Vec<PathBuf>,
}

impl Folder {
    /// For the file that the command was given, which may be a crate's root or a module.
    pub fn of_root(file: &Path) -> Folder {
        let base = file.parent().unwrap_or(file).to_owned();
        let homes = vec![base.clone(), file.with_extension("")];
        Folder { base, homes, open: file.canonicalize().into_iter().collect() }
    }

    pub fn of_inline(&self, name: &str, path: Option<&str>) -> Folder {
        let homes = match path {
            Some(path) => vec![self.base.join(path)],
            None => self.homes.iter().map(|home| home.join(name)).collect(),
        };
        Folder { base: homes[0].clone(), homes, open: self.open.clone() }
    }

    /// The file of `mod name;`, and the folder of that module.
    pub fn find(&self, name: &str, path: Option<&str>) -> Result<(PathBuf, Folder), String> {
        let (file, home) = match path {
            Some(path) => {
                let file = self.base.join(path);
                (file.clone(), file.parent().unwrap_or(&file).to_owned())
            }
            None => self.search(name)?,
        };
        let identity = file
            .canonicalize()
            .map_err(|error| format!("cannot read `{}`: {error}", file.display()))?;
        if self.open.contains(&identity) {
            return Err(format!("`{}` would be a module of itself", file.display()));
        }
        let base = file.parent().unwrap_or(&file).to_owned();
        let open = self.open.iter().cloned().chain([identity]).collect();
        Ok((file, Folder { base, homes: vec![home], open }))
    }

    fn search(&self, name: &str) -> Result<(PathBuf, PathBuf), String> {
        let candidates =
            |home: &Path| [home.join(format!("{name}.rs")), home.join(name).join("mod.rs")];
        for home in &self.homes {
            let [flat, nested] = candidates(home);
            match (flat.is_file(), nested.is_file()) {
                (true, true) => {
                    return Err(format!(
                        "the module `{name}` is in both `{}` and `{}`\nhelp: remove one of them",
                        flat.display(),
                        nested.display()
                    ));
                }
                (true, false) => return Ok((flat, home.join(name))),
                (false, true) => return Ok((nested, home.join(name))),
                (false, false) => {}
            }
        }
        let [flat, nested] = candidates(&self.homes[0]);
        Err(format!(
            "there is no file for the module `{name}`\nhelp: create `{}` or `{}`",
            flat.display(),
            nested.display()
        ))
    }
}
