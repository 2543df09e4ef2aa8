//! Puts a printed program together: its imports, the definitions that it needs from the library,
//! and its forms.

use super::constants::{Constants, definition};
use super::layout::{Doc, Layout};
use super::rehearsal::{Entry, Rehearsal};
use super::unparse::{Gathered, Unparser, WIDER_IN_R7RS};
use crate::data::write::needs_bars;
use crate::data::{Symbol, Syntax, Value};
use crate::error::Result;
use crate::expand::{Binding, Origin, SETTING};
use crate::lisp::Lisp;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

/// Names that Guile lacks, or gives another meaning, until they are imported.
const IMPORTS: &[(&str, &str)] = &[
    (
        "(scheme base)",
        "assoc binary-port? boolean=? call-with-port define-record-type eof-object error \
         error-object-irritants error-object-message error-object? exact features file-error? \
         flush-output-port for-each guard inexact let*-values let-values list-copy map member \
         raise raise-continuable read-error? read-line read-string square string->vector \
         string-map symbol=? textual-port? vector->list vector->string vector-append \
         vector-for-each vector-map write-string",
    ),
    ("(scheme char)", "char-foldcase digit-value string-foldcase"),
    ("(scheme eval)", "environment"),
    ("(scheme inexact)", "infinite?"),
    ("(scheme write)", "write-simple"),
    ("(scheme r5rs)", "null-environment scheme-report-environment"),
];

/// Keywords of this expander that a quoted form could hand to `eval`.
const PRIVATE_KEYWORDS: &[&str] = &["backquote", "extend-syntax", "mkmac", "rec", "syntrans"];

const BARS_IN_GUILE: &str = "\
(cond-expand
  (guile (eval-when (expand load eval)
           (read-enable 'r7rs-symbols)
           (print-enable 'r7rs-symbols)))
  (else))
";

type Spellings = HashMap<usize, Symbol>;

impl Lisp<'_> {
    pub fn expanded_program(&mut self) -> Result<String> {
        self.rehearsal = Some(Rehearsal::default());
        self.program()?;
        let Rehearsal { entries, mut gathered, private_macros, .. } =
            self.rehearsal.take().unwrap_or_default();
        gathered.check_questions()?;
        let uses =
            |name| gathered.names.globals.iter().any(|m| m.name.name() == name && m.is_borrowed());
        let (uses_eval, makes_symbols) = (uses("eval"), uses("string->symbol"));
        let forms = self.forms(entries, &mut gathered.constants, uses_eval)?;
        let quoted = if uses_eval { gathered.constants.symbols.clone() } else { BTreeSet::new() };
        let mut support = self.support(&mut gathered, uses_eval)?;
        let spellings = self.spell(&gathered, &mut support);

        let mut out = String::new();
        let private =
            private_macros.iter().map(Symbol::name).chain(PRIVATE_KEYWORDS.iter().copied());
        for name in private.filter(|name| quoted.contains(*name)).collect::<BTreeSet<_>>() {
            out += &format!(
                ";; The macro `{name}` is quoted below, but here `eval` does not know it.\n"
            );
        }
        out += &imports(&gathered, &quoted);
        let variables = gathered.names.globals.iter().map(|mention| mention.name.name());
        let mut symbols = gathered.constants.symbols.iter().map(String::as_str).chain(variables);
        if makes_symbols || gathered.names.has_odd_local || symbols.any(needs_bars) {
            out += BARS_IN_GUILE;
        }
        let mut layout = Layout { spellings: &spellings, line_start: out.len(), out };
        support.iter().chain(&forms).for_each(|doc| layout.form(doc));
        Ok(layout.out)
    }

    /// The program's forms, with the `syntax-rules` macros that a quoted form could lead `eval` to.
    fn forms(
        &self,
        mut entries: Vec<Entry>,
        constants: &mut Constants,
        uses_eval: bool,
    ) -> Result<Vec<Doc>> {
        let mut has_grown = uses_eval;
        while std::mem::take(&mut has_grown) {
            for entry in entries.iter_mut().rev() {
                if let Entry::Keyword(name, source) = entry
                    && constants.symbols.contains(name.name())
                    && !self.is_keyword_elsewhere(name)
                    && let Some(text) = constants.text(source)?
                {
                    (*entry, has_grown) = (Entry::Form(Doc::Text(text)), true);
                }
            }
        }
        Ok(entries
            .into_iter()
            .filter_map(|entry| if let Entry::Form(doc) = entry { Some(doc) } else { None })
            .collect())
    }

    /// The definitions that the program needs from the library, in the library's order.
    fn support(&mut self, gathered: &mut Gathered, uses_eval: bool) -> Result<Vec<Doc>> {
        let (mut docs, mut next) = (BTreeMap::new(), 0);
        loop {
            let quoted = gathered.constants.symbols.iter().filter(|_| uses_eval);
            for name in quoted.map(|name| Symbol::new(name)).collect::<Vec<_>>() {
                if self.is_extra(&name)
                    && let Binding::Global(global) = self.resolve(&name, &self.top_scope.clone())?
                {
                    gathered.names.global(&global);
                }
            }
            if next == gathered.names.globals.len() {
                return Ok(docs.into_values().collect());
            }
            while let Some(mention) = gathered.names.globals.get(next) {
                let name = mention.global.name.clone();
                let position = self.library.position(&name);
                next += 1;
                let is_needed = mention.is_borrowed() || name.name() == SETTING;
                if is_needed && self.is_extra(&name) && !docs.contains_key(&position) {
                    docs.insert(position, self.library_definition(&name, gathered)?);
                }
            }
        }
    }

    /// Respells the variables that clash. Where a global's name has two meanings, the program's own
    /// keeps it, and `support` gains a definition that links the two.
    fn spell(&mut self, gathered: &Gathered, support: &mut Vec<Doc>) -> Spellings {
        let (mut spellings, globals) = (Spellings::new(), &gathered.names.globals);
        let own = globals.iter().filter(|m| !m.global.is_library && m.global.is_changed.get());
        let own: HashMap<_, _> = own.map(|mention| (mention.global.name.key(), mention)).collect();
        for mention in globals {
            let name = &mention.global.name;
            let library_name = || Doc::Name(mention.name.clone());
            match own.get(&name.key()) {
                Some(own) if mention.global.is_library && self.is_extra(name) => {
                    support.extend(own.is_borrowed().then(|| definition(name, library_name())));
                }
                Some(_) if mention.global.is_library => {
                    support.insert(0, definition(&mention.name, Doc::Name(name.clone())));
                }
                _ if !name.is_interned() || self.is_keyword_elsewhere(name) => {}
                _ => continue,
            }
            spellings.insert(mention.name.key(), self.hidden_name(name.name()));
        }
        for name in &gathered.names.clashing {
            spellings.entry(name.key()).or_insert_with(|| self.hidden_name(name.name()));
        }
        spellings
    }

    fn is_extra(&self, name: &Symbol) -> bool {
        self.library.defines(name, "define", Origin::Extra)
    }

    /// Whether a variable of this name would be taken for a keyword before its definition is seen.
    fn is_keyword_elsewhere(&self, name: &Symbol) -> bool {
        matches!(self.library.names.get(name), Some(Binding::Special(_)))
            || self.library.defines(name, "define-syntax", Origin::Standard)
            || matches!(name.name(), "while" | "else" | "=>")
    }

    fn library_definition(&mut self, name: &Symbol, gathered: &mut Gathered) -> Result<Doc> {
        self.renew_steps();
        self.library_global(name.name())?;
        let form = self.library.definition(name).map_or(Value::Nil, |found| found.0.clone());
        let code = self.top_level(Syntax::from(form), &self.library.scope.clone())?.remove(0);
        Unparser { lisp: self, gathered, depth: 0, env: None }.code(&code)
    }
}

fn imports(gathered: &Gathered, quoted: &BTreeSet<String>) -> String {
    let borrowed = gathered.names.globals.iter().filter(|mention| mention.is_borrowed());
    let mut used: HashSet<&str> = borrowed.map(|mention| mention.name.name()).collect();
    // Guile warns when an import replaces one of its own names, so none is replaced without need.
    used.retain(|name| {
        gathered.widely_used.contains(name) || WIDER_IN_R7RS.iter().all(|wider| wider.0 != *name)
    });
    used.extend(quoted.iter().map(String::as_str));
    if !used.iter().any(|name| name.starts_with("error-object")) {
        used.remove("error");
    }
    let mut out = String::new();
    for (library, names) in IMPORTS {
        let names: Vec<_> = names.split_whitespace().filter(|name| used.contains(name)).collect();
        if !names.is_empty() {
            out += &format!("(import (only {library} {}))\n", names.join(" "));
        }
    }
    out
}
