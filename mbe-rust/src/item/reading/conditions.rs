//! Numbers the `cfg` predicates of an item, so that rustc can be asked about them.

use crate::tokens::{Arena, Token};
use crate::util::text_set::TextSet;

/// What is known of the `cfg` predicates in an item, in the order in which they first stand.
pub struct Conditions {
    answers: Vec<bool>,
    /// Those that have no answer yet.
    pub questions: Vec<Vec<Token>>,
    texts: TextSet,
}

impl Conditions {
    pub fn new(answers: Vec<bool>) -> Self {
        Conditions { answers, questions: Vec::new(), texts: TextSet::new() }
    }

    pub(super) fn holds(&mut self, predicate: &[Token], arena: &Arena) -> Option<bool> {
        let mut text = String::new();
        for token in predicate {
            text += &arena.text(token)?;
        }
        let place = self.texts.number(&text) as usize;
        if place == self.answers.len() + self.questions.len() {
            self.questions.push(predicate.to_vec());
        }
        self.answers.get(place).copied()
    }
}
