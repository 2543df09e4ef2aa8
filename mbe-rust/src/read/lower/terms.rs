//! Lowers patterns and templates.

use super::Lowering;
use super::repetitions::refusing;
use crate::language::{Delimiter, Form, Leaf, Node, Repeat};
use crate::read::tree::{Fixed, Mention, Repetition, Sequence, Term, TermKind};
use crate::tokens::{Token, sym};
use crate::util::loops::SliceLoops;
use mbe_core::{Count, Need, Separator, Site, Use};

impl Lowering<'_> {
    pub(super) fn sequence(&mut self, sequence: &Sequence) -> Vec<Node> {
        let mut nodes = self.terms(&sequence.terms, sequence.side.is_template());
        if sequence.takes_last_comma {
            let comma = Node::Leaf(Leaf { token: Token::operator(sym::COMMA, 0), pool: 0 });
            let mut spare =
                Repeat::new(vec![comma], Site { start: sequence.site.end, ..sequence.site });
            spare.count = Count::Spare;
            nodes.push(spare.into());
        }
        nodes
    }

    pub(super) fn terms(&mut self, mut terms: &[Term], is_template: bool) -> Vec<Node> {
        let mut nodes = Vec::with_capacity(terms.len());
        while let [term, rest @ ..] = terms {
            nodes.push(match &term.kind {
                TermKind::Token(fixed) => Node::Leaf(self.leaf(fixed, is_template)),
                TermKind::Delimited(group) => {
                    let open = self.leaf(&group.open, is_template);
                    Node::List(
                        Delimiter { open, is_tuple: group.is_tuple },
                        self.sequence(&group.inside),
                    )
                }
                TermKind::Binding(variable) => Node::variable(*variable, term.site),
                TermKind::Mention(name) => mention(*name, term.site),
                TermKind::Repeated(repetition) => self.repetition(repetition, term.site),
                TermKind::Computed(expression) => {
                    Node::Form(Form::Write, vec![self.expression(expression)])
                }
            });
            terms = rest;
        }
        nodes
    }

    pub(super) fn leaf(&mut self, fixed: &Fixed, is_template: bool) -> Leaf {
        if !is_template {
            return Leaf { token: fixed.token, pool: 0 };
        }
        let is_crate =
            fixed.token.is(sym::DOLLAR_CRATE) && self.source.tokens[fixed.at].is(sym::CRATE);
        self.tables.carried(fixed, is_crate)
    }

    fn repetition(&mut self, repetition: &Repetition, site: Site) -> Node {
        let mut body = self.sequence(&repetition.body);
        if let Some(group) = repetition.follows {
            body.push(Node::Variable(Use::new(group, site, Need::Rounds(0))));
        }
        if self.deferred.contains(&site) {
            body = refusing(&body, site);
        }
        let mut repeat = Repeat::new(body, site);
        repeat.count = repetition.count;
        repeat.marker = self.groups.find(|group| group.0 == site).map(|group| group.1);
        if let Some((fixed, joining)) = repetition.separator {
            let leaf = self.leaf(&fixed, repetition.body.side.is_template());
            repeat.separator = Some(Separator { leaf, joining });
        }
        repeat.into()
    }
}

pub fn mention(mention: Mention, site: Site) -> Node {
    match mention {
        Mention::Variable(variable) => Node::variable(variable, site),
        Mention::Local(back) => Node::Form(Form::Local(back), Vec::new()),
    }
}
