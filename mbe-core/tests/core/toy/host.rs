//! The toy's host: input and output are runs of words.

use super::{Class, Toy, Word, closer, join, words};
use mbe_core::*;

#[derive(Clone, Copy)]
struct Token {
    word: Word,
    /// The length of the term that starts here; 0 where a list ends.
    len: u32,
}

const END: Token = Token { word: "END", len: 0 };

#[derive(Default)]
pub struct Text {
    input: Vec<Token>,
    output: Vec<Token>,
    /// How many questions the matcher has asked about the input.
    pub questions: usize,
    /// How many guards have been judged.
    pub guards: usize,
    /// The output and source of each round that was reported.
    pub rounds: Vec<(String, String)>,
}

impl Text {
    pub fn new(input: &str) -> Self {
        let (mut text, mut open) = (Text::default(), Vec::new());
        for (word, _) in words(input) {
            if closer(word).is_some() {
                open.push((word, text.mark()));
                text.open(&word);
            } else if ")]}".contains(word) {
                let (opener, mark) = open.pop().unwrap();
                text.close(&opener, mark);
            } else {
                text.put_leaf(&word);
            }
        }
        text.keep(0, None);
        text
    }

    pub fn output(&self) -> String {
        self.output_from(0)
    }

    fn output_from(&self, mark: usize) -> String {
        join(self.output[mark..].iter().map(|token| token.word))
    }

    pub fn word(&self, at: Position) -> Word {
        self.input[at as usize].word
    }

    pub fn show(&self, extent: Extent) -> String {
        join((extent.start..extent.end).map(|at| self.word(at)))
    }

    fn ask(&mut self, at: Position) -> Token {
        self.questions += 1;
        self.input[at as usize]
    }

    /// Where each term ends, from `at` to the end of the list or the first of `stops`.
    fn ends(&mut self, mut at: Position, stops: &[Word], budget: &mut Budget) -> Vec<Position> {
        let mut ends = Vec::new();
        while let Token { word, len: len @ 1.. } = self.ask(at) {
            if stops.contains(&word) {
                break;
            }
            at += len;
            ends.push(at);
        }
        budget.charge(ends.len());
        ends
    }

    fn put_number(&mut self, number: usize) {
        self.put_leaf(&&*number.to_string().leak());
    }
}

impl Host for Text {
    type Language = Toy;
    type Error = String;

    fn leaf(&mut self, leaf: &Word, at: Position) -> Option<Position> {
        (self.ask(at).word == *leaf).then_some(at + 1)
    }

    fn enter(&mut self, opener: &Word, at: Position) -> Option<Position> {
        self.leaf(opener, at)
    }

    fn leave(&mut self, at: Position) -> Option<Position> {
        (self.ask(at).len == 0).then_some(at + 1)
    }

    fn longest(&mut self, class: &Class, at: Position, budget: &mut Budget) -> Option<Fit> {
        let Token { word, len } = self.ask(at);
        let end = match class {
            Class::Term | Class::Tt => (len > 0).then_some(at + len)?,
            Class::Num => word.starts_with(char::is_numeric).then_some(at + 1)?,
            Class::Vis => at + (word == "PUB") as u32,
            Class::Run | Class::Loose => self.ends(at, &[",", ";"], budget).pop()?,
            Class::Block => (word == "{").then_some(at + len)?,
            Class::Costly => {
                budget.charge(1_000_000);
                return None;
            }
        };
        let may_shorten = matches!(class, Class::Run | Class::Loose);
        Some(Fit { extent: Extent { start: at, end }, may_shorten })
    }

    fn shorter(&mut self, class: &Class, start: Position, budget: &mut Budget) -> Vec<Shorter> {
        let (ends, anywhere) = (self.ends(start, &[",", ";"], budget), *class == Class::Loose);
        let ends = ends.into_iter().rev().skip(1);
        ends.map(|end| Shorter { extent: Extent { start, end }, anywhere }).collect()
    }

    fn begins(&mut self, class: &Class, at: Position) -> bool {
        *class == Class::Block && self.ask(at).word == "{"
    }

    /// No match of a set may stop before the word `GLUED`.
    fn may_end(&mut self, matched: Extent, _: &mut Budget) -> bool {
        self.word(matched.end) != "GLUED"
    }

    fn rest(&mut self, at: Position, budget: &mut Budget) -> Extent {
        Extent { start: at, end: self.ends(at, &[], budget).pop().unwrap_or(at) }
    }

    fn mark(&self) -> usize {
        self.output.len()
    }

    fn truncate(&mut self, mark: usize) {
        self.output.truncate(mark);
    }

    fn put_leaf(&mut self, word: &Word) {
        self.output.push(Token { word, len: 1 });
    }

    fn put_input(&mut self, extent: Extent, _: Option<&Class>) {
        self.output.extend_from_slice(&self.input[extent.start as usize..extent.end as usize]);
    }

    fn open(&mut self, opener: &Word) {
        self.put_leaf(opener);
    }

    fn close(&mut self, opener: &Word, mark: usize) {
        self.output.push(Token { word: closer(opener).unwrap(), len: 0 });
        self.output[mark].len = (self.output.len() - mark) as u32;
    }

    fn keep(&mut self, mark: usize, _: Option<usize>) -> Extent {
        let start = self.input.len() as Position;
        self.input.append(&mut self.output.split_off(mark));
        self.input.push(END);
        Extent { start, end: self.input.len() as Position - 1 }
    }

    fn round_written(&mut self, mark: usize, source: Extent) {
        self.rounds.push((self.output_from(mark), self.show(source)));
    }

    fn form(
        expander: &mut Expander<Self>,
        scope: &mut Scope,
        form: &Word,
        arguments: &[Node<Toy>],
    ) -> Outcome<(), Self> {
        let number = match (*form, arguments) {
            ("count", [Node::Repeat(repeat)]) => expander.count_rounds(scope, repeat)?,
            ("index", []) => scope.rounds().last().unwrap().index,
            ("len", []) => scope.rounds().last().unwrap().len,
            ("serial", []) => scope.serial(),
            ("source", [Node::Variable(mention)]) => {
                expander.host.put_input(scope.source(mention), None);
                return Ok(());
            }
            ("earlier", [Node::Variable(mention)]) => {
                for &value in &scope.values(mention.variable)[expander.earlier(scope, mention)] {
                    expander.host.put_input(value, None);
                }
                return Ok(());
            }
            ("fail", _) => {
                expander.write(scope, arguments)?;
                return Err(Fault::Host(format!("failed after {}", expander.host.output())).into());
            }
            _ => panic!("no form `{form}`"),
        };
        expander.host.put_number(number);
        Ok(())
    }

    /// `#odd(…)` holds for one odd number, and `#matches(…)` for what the macro matches.
    fn test(
        expander: &mut Expander<Self>,
        scope: &mut Scope,
        condition: &Node<Toy>,
    ) -> Outcome<bool, Self> {
        expander.host.guards += 1;
        let mark = expander.host.mark();
        expander.write(scope, condition.children())?;
        let value = expander.keep(mark, None)?;
        match condition {
            Node::Form("odd", _) => {
                Ok(expander.host.show(value).parse().is_ok_and(|number: u32| number % 2 == 1))
            }
            Node::Form("matches", _) => Ok(expander.find(0, value.start)?.is_some()),
            _ => Err(Fault::Host("no such guard".into()).into()),
        }
    }
}
