//! Refuses by-example rules that are well formed but nearly always a slip.

use super::{Declaration, Meaning, Mistake, Parser, Read, refuse};
use crate::language::{Node, Rule};
use crate::suggest::nearest;
use crate::tokens::{Class, Kind, sym};
use mbe_core::{Count, Site, Takes};

impl Parser<'_> {
    /// Help for a name that may have been meant as a class or a keyword.
    fn help_for_name(&self, at: usize) -> String {
        let name = self.tokens[at].sym.to_string();
        let is_class =
            Class::named(&name).is_some() || self.sets.iter().any(|set| *set.0.text() == name);
        if is_class && self.tokens[at - 1].is(sym::COLON) && self.tokens[at - 2].is_name() {
            let variable = self.tokens[at - 2].sym;
            return format!(
                "help: a class is declared after the pattern: write `{variable}` here, and `where {variable}: {name}` before the `=>`"
            );
        }
        let ignored = if let Some(rest) = name.strip_prefix('\'') {
            format!("'_{rest}")
        } else {
            format!("_{}", self.tokens[at].sym.bare())
        };
        format!(
            "help: to match the word itself, declare it: `where {name}: keyword`\n\
             help: to match anything and not use it, name it `{ignored}`"
        )
    }

    /// Refuses `Option<t>` and `Some(x)` where the name is not declared. It would match any other,
    /// and a template that writes it too keeps it from looking unused.
    pub(super) fn refuse_standard_name(&self, at: usize) -> Read<()> {
        let (name, next) = (self.tokens[at].sym, &self.tokens[at + 1]);
        let is_standard = match &*name.text() {
            "Some" | "Ok" | "Err" => next.is(sym::PAREN),
            "Option" | "Result" | "Vec" | "Box" | "Rc" | "Arc" | "HashMap" | "BTreeMap" => {
                next.ch == b'<'
            }
            _ => false,
        };
        if !is_standard || self.declared(at).is_some() {
            return Ok(());
        }
        refuse(
            self.site(at),
            format!(
                "`{name}` is a variable here, and would match any name\n\
                 help: to match the word itself, declare it: `where {name}: keyword`\n\
                 help: to keep it a variable, declare it: `where {name}: tt`"
            ),
        )
    }

    pub(super) fn bound_twice(&self, at: usize) -> Mistake {
        let name = self.tokens[at].sym;
        let message = if self.in_macro_rules() {
            format!("the variable `${name}` is bound twice\nhelp: give each its own name")
        } else {
            format!(
                "the variable `{name}` is bound twice; each needs its own name\n{}",
                self.help_for_name(at)
            )
        };
        Mistake { site: self.site(at), message }
    }

    /// Refuses a variable that nothing uses. A slip for it may stand in `template`.
    pub(super) fn refuse_unused(&self, template: Site) -> Read<()> {
        let is_ignored =
            |at: usize| self.tokens[at].sym.text().trim_start_matches('\'').starts_with('_');
        let Some(unused) =
            self.rule.bound.iter().find(|bound| !bound.is_used && !is_ignored(bound.at))
        else {
            return Ok(());
        };
        let name = self.tokens[unused.at].sym.to_string();
        let is_free = |&at: &usize| self.tokens[at].is_name() && self.variable_named(at).is_none();
        let free: Vec<String> = (template.start..template.end)
            .filter(is_free)
            .map(|at| self.tokens[at].sym.to_string())
            .collect();
        let slip = match nearest(&name, &free) {
            Some(same) if same == name => format!(
                "\nnote: the `{name}` in the template comes from another macro, so it is another name"
            ),
            Some(near) if name.len() > 2 => format!("\nnote: the template has `{near}`"),
            _ => String::new(),
        };
        refuse(
            self.site(unused.at),
            format!("the variable `{name}` is never used{slip}\n{}", self.help_for_name(unused.at)),
        )
    }

    /// Refuses a declaration that nothing in `rules` mentions, where a variable that has none is
    /// spelt nearly the same.
    pub(super) fn refuse_misspelt_declarations(
        &self,
        declarations: &[Declaration],
        undeclared: &[usize],
        rules: Site,
    ) -> Read<()> {
        let names: Vec<String> =
            undeclared.iter().map(|&at| self.tokens[at].sym.to_string()).collect();
        for declaration in declarations {
            let name = self.tokens[declaration.at].sym;
            if (rules.start..rules.end).any(|at| at != declaration.at && self.tokens[at].is(name)) {
                continue;
            }
            let text = name.to_string();
            let is_ignored_twin =
                |near: &&str| near.trim_start_matches('_') == text.trim_start_matches('_');
            let near = names
                .iter()
                .map(|name| &**name)
                .find(is_ignored_twin)
                .or(nearest(&text, &names).filter(|_| text.len() > 2));
            if let Some(near) = near {
                let what =
                    if declaration.meaning == Meaning::Keyword { "keyword" } else { "variable" };
                return refuse(
                    self.site(declaration.at),
                    format!("no pattern has the {what} `{name}`\nhelp: did you mean `{near}`?"),
                );
            }
        }
        Ok(())
    }

    pub(super) fn refuse_unreachable(&self, earlier: &[Rule], rule: &Rule) -> Read<()> {
        let hides = |first: &&Rule| {
            !differ_in_a_token(&first.pattern, &rule.pattern)
                && first.clauses.is_empty()
                && covers(first, &first.pattern, rule, &rule.pattern)
        };
        let Some(first) = earlier.iter().find(hides) else { return Ok(()) };
        let [hider, hidden] = [first, rule].map(|rule| self.text(self.site(rule.site.start)));
        let plain = first.variables.iter().filter(
            |variable| matches!(variable.takes, Takes::Class(takes) if takes.class == Class::Term),
        );
        let names: Vec<&str> =
            plain.map(|variable| &*variable.name).filter(|name| !name.starts_with('_')).collect();
        let is_own = |name: &&&str| !rule.variables.iter().any(|variable| variable.name == **name);
        let is_alike = first.pattern.len() == rule.pattern.len();
        let keyword = names.iter().find(is_own).filter(|_| is_alike).map(|name| {
            format!("\nhelp: if `{name}` is a fixed word, declare it: `where {name}: keyword`")
        });
        refuse(
            self.site(rule.site.start),
            format!(
                "the rule `{hidden}` can never be chosen: the earlier `{hider}` matches all that it does{}\nhelp: put the more specific rule first",
                keyword.unwrap_or_default()
            ),
        )
    }
}

/// A quick test that spares most pairs of rules the full comparison.
fn differ_in_a_token(mut a: &[Node], mut b: &[Node]) -> bool {
    while let ([left, more_a @ ..], [right, more_b @ ..]) = (a, b) {
        if matches!((left, right), (Node::Leaf(left), Node::Leaf(right)) if !left.token.is(right.token.sym))
        {
            return true;
        }
        (a, b) = (more_a, more_b);
    }
    false
}

/// Whether the nodes `wide` of one rule plainly match all that the nodes `narrow` of another do.
fn covers(first: &Rule, wide: &[Node], second: &Rule, narrow: &[Node]) -> bool {
    let class = |rule: &Rule, node: &Node| match node {
        Node::Variable(mention) => match rule.variables[mention.variable].takes {
            Takes::Class(takes) if takes.custom.is_none() => Some(takes.class),
            _ => None,
        },
        _ => None,
    };
    let is_one_term = |node: &Node| match node {
        // These may be half of a longer operator.
        Node::Leaf(leaf) => {
            leaf.token.kind != Kind::Punct || !matches!(leaf.token.ch, b'<' | b'>' | b'&' | b'|')
        }
        Node::List(..) => true,
        other => matches!(
            class(second, other),
            Some(Class::Term | Class::Terms | Class::Ident | Class::Lifetime | Class::Block)
        ),
    };
    // Only before these is an expression sure to end where a literal does.
    let ends_expression = |next: Option<&Node>| match next {
        Some(Node::Leaf(leaf)) => matches!(leaf.token.sym, sym::COMMA | sym::SEMI | sym::FAT_ARROW),
        other => other.is_none(),
    };
    let covers_node = |wide: &Node, narrow: &Node, next: Option<&Node>| match (wide, narrow) {
        (Node::Leaf(a), Node::Leaf(b)) => a == b,
        (Node::List(a, wide), Node::List(b, narrow)) => {
            a.open == b.open && covers(first, wide, second, narrow)
        }
        (Node::Repeat(a), Node::Repeat(b)) => {
            let separators =
                [a, b].map(|repeat| repeat.separator.as_ref().map(|separator| separator.leaf));
            a.count == b.count
                && separators[0] == separators[1]
                && covers(first, &a.body, second, &b.body)
        }
        _ => match (class(first, wide), class(second, narrow)) {
            (Some(Class::Term | Class::Terms), _) => is_one_term(narrow),
            (Some(Class::Ident), None) => {
                matches!(narrow, Node::Leaf(leaf) if leaf.token.kind == Kind::Ident && !leaf.token.is(sym::UNDERSCORE))
            }
            (Some(Class::Expr), narrow) if !ends_expression(next) => narrow == Some(Class::Expr),
            (Some(Class::Expr | Class::Literal), None) => {
                matches!(narrow, Node::Leaf(leaf) if leaf.token.kind == Kind::Literal)
            }
            (Some(Class::Expr), Some(Class::Literal | Class::Block)) => true,
            (wide, narrow) => wide.is_some() && wide == narrow,
        },
    };
    let is_spare =
        |node: &&Node| matches!(node, Node::Repeat(repeat) if repeat.count == Count::Spare);
    let [wide, narrow] = [wide, narrow]
        .map(|nodes| &nodes[..nodes.len() - nodes.last().filter(is_spare).is_some() as usize]);
    // A last repetition may match nothing; if it is of bare terms, it matches whatever is left.
    let (wide, takes_rest) = match wide {
        [most @ .., Node::Repeat(last)] if last.count == Count::Any => {
            let is_run =
                matches!(&last.body[..], [only] if class(first, only) == Some(Class::Terms));
            let is_spent = most.len() == narrow.len();
            if is_run || is_spent { (most, is_run) } else { (wide, false) }
        }
        _ => (wide, false),
    };
    (wide.len() == narrow.len() || (takes_rest && wide.len() < narrow.len()))
        && (0..wide.len()).all(|at| covers_node(&wide[at], &narrow[at], narrow.get(at + 1)))
}
