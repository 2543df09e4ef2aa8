//! `syntax-rules`, as in R7RS.

use super::notation::{Context, Notation};
use super::{Macro, Rules, System};
use crate::data::Syntax;
use crate::error::Result;
use crate::expand::Scope;
use crate::lisp::Lisp;
use std::rc::Rc;

impl Macro {
    pub fn syntax_rules(
        lisp: &mut Lisp<'_>,
        form: &Syntax,
        scope: &Rc<Scope>,
    ) -> Result<Rc<Macro>> {
        let parts = form.children()?;
        let ellipsis = parts.get(1).and_then(|part| part.value.as_symbol()).cloned();
        let [literals, clauses @ ..] = &parts[1 + usize::from(ellipsis.is_some())..] else {
            return Err(form.unlike("`(syntax-rules (literal ...) (pattern template) ...)`"));
        };
        let literals = literals.children()?;
        let literals = literals.iter().map(|name| name.name().cloned()).collect::<Result<_>>()?;
        let system = System::SyntaxRules(scope.clone());
        let mut notation = Notation::new(lisp, system.clone(), literals);
        notation.ellipsis = ellipsis;
        let mut rules = Vec::new();
        for clause in clauses {
            let parts = clause.children()?;
            let [written, template] = &parts[..] else {
                return Err(clause.unlike("`(pattern template)`"));
            };
            let pattern = notation.call_pattern(written)?;
            let template = notation.template(template, Context::Plain)?;
            rules.push((written.clone(), notation.rule(pattern, Vec::new(), template)));
        }
        Ok(Rc::new(Macro::Rules(Rules::new(system, rules, form.at)?)))
    }
}
