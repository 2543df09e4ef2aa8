//! Reads the toy's rules. A site is a range of bytes in their text.

use super::{Class, Toy, Word, closer, words};
use mbe_core::*;

type Read<T> = Result<T, DefinitionError>;

pub fn compile(text: &str) -> Read<Grammar<Toy>> {
    Grammar::new(rules(text)?)
}

pub fn rules(text: &str) -> Read<Vec<Vec<Rule<Toy>>>> {
    let words = words(text);
    let lines = words.chunk_by(|a, b| !text[a.1..b.1].contains('\n'));
    let lines = lines.map(|line| match line {
        [(set, _), ("::=", _), rest @ ..] => (*set, rest),
        _ => ("macro", line),
    });
    let mut names = vec!["macro"];
    for (name, _) in lines.clone() {
        if !names.contains(&name) {
            names.push(name);
        }
    }
    let mut sets: Vec<_> = names.iter().map(|_| Vec::new()).collect();
    for (name, words) in lines {
        let mut line = Line { words, sets: &names, variables: Vec::new(), end: 0 };
        sets[names.iter().position(|known| *known == name).unwrap()].push(line.rule()?);
    }
    Ok(sets)
}

struct Line<'a> {
    words: &'a [(Word, usize)],
    sets: &'a [Word],
    variables: Vec<Variable<Toy>>,
    /// Where the last word that was taken ends.
    end: usize,
}

impl Line<'_> {
    fn peek(&self) -> Word {
        self.words.first().map_or("", |word| word.0)
    }

    fn start(&self) -> usize {
        self.words.first().map_or(self.end, |word| word.1)
    }

    fn take(&mut self) -> Word {
        let word = self.peek();
        self.end = self.start() + word.len();
        self.words = self.words.get(1..).unwrap_or_default();
        word
    }

    fn since(&self, start: usize) -> Site {
        Site { start, end: self.end }
    }

    fn rule(&mut self) -> Read<Rule<Toy>> {
        let (start, pattern) = (self.start(), self.sequence()?);
        let mut clauses = Vec::new();
        let template = loop {
            let start = self.start();
            clauses.push(match self.take() {
                "if" => Clause::If { condition: self.term()?, site: self.since(start) },
                "let" => {
                    let (pattern, template) = (self.contents()?, self.contents()?);
                    Clause::Let { pattern, template, site: self.since(start) }
                }
                "=>" => break Some(self.sequence()?),
                _ => break None,
            });
        };
        let variables = std::mem::take(&mut self.variables);
        Ok(Rule { variables, pattern, clauses, template, site: self.since(start) })
    }

    fn contents(&mut self) -> Read<Vec<Node<Toy>>> {
        let closer = closer(self.take());
        let nodes = self.sequence()?;
        assert_eq!(closer, Some(self.take()));
        Ok(nodes)
    }

    fn sequence(&mut self) -> Read<Vec<Node<Toy>>> {
        let (mut reader, mut ellipses) = (Reader::default(), Vec::new());
        while !["", ")", "]", "}", "if", "let", "=>"].contains(&self.peek()) {
            let (start, word) = (self.start(), self.peek());
            let (joining, reach) = match word {
                "," => (Some(Joining::List), Reach::Item(0)),
                ";" => (Some(Joining::Terminator), Reach::Item(1)),
                "+" => (Some(Joining::Operator), Reach::Term),
                "&" => (Some(Joining::Between), Reach::Term),
                "|" => (Some(Joining::Strict), Reach::Term),
                _ => (None, Reach::Term),
            };
            let separates = self.words.get(1).is_some_and(|next| next.0.starts_with("..."));
            let separator = joining.filter(|_| separates);
            let separator = separator.map(|joining| Separator { leaf: self.take(), joining });
            if self.peek().starts_with(['.', '?', '<', '>']) {
                let (word, site) = (self.take(), self.since(start));
                ellipses.push((site.end, word));
                match &word[..1] {
                    "." => reader.ellipsis(reach, separator, site)?,
                    "?" => reader.optional(site)?,
                    "<" => reader.open_group(site)?,
                    _ => reader.close_group(site)?,
                }
            } else {
                reader.term(self.term()?, self.since(start))?;
            }
            if let Reach::Item(rank) = reach {
                reader.boundary(rank);
            }
        }
        let mut nodes = reader.finish()?;
        self.apply_suffixes(&mut nodes, &ellipses);
        Ok(nodes)
    }

    /// Sets the counts and drives that the reader has no notation for.
    fn apply_suffixes(&mut self, nodes: &mut [Node<Toy>], ellipses: &[(usize, Word)]) {
        for node in nodes {
            let Node::Repeat(repeat) = node else { continue };
            let word = ellipses.iter().find(|(end, _)| *end == repeat.site.end).unwrap().1;
            if let Some((_, name)) = word.split_once('^') {
                repeat.marker = Some(self.variable(name));
            }
            match word.split_once('@').unwrap_or((word, "")) {
                ("...1", _) => repeat.count = Count::AtLeastOne,
                ("?1", _) => repeat.count = Count::Once,
                ("...~", _) => repeat.count = Count::AnyOrder,
                ("??", _) => repeat.count = Count::Spare,
                ("...*", _) => repeat.drive = Drive::Flattened,
                ("...&", _) => repeat.drive = Drive::Together(2),
                (_, "") => {}
                ("?", name) => repeat.drive = Drive::Optional(self.variable(name)),
                (_, name) => repeat.drive = Drive::Variable(self.variable(name)),
            }
            self.apply_suffixes(&mut repeat.body, ellipses);
        }
    }

    fn term(&mut self) -> Read<Node<Toy>> {
        if closer(self.peek()).is_some() {
            return Ok(Node::List(self.peek(), self.contents()?));
        }
        let (start, word) = (self.start(), self.take());
        if let Some(name) = word.strip_prefix('#') {
            return Ok(Node::Form(name, self.contents()?));
        }
        if !word.starts_with(char::is_lowercase) {
            return Ok(Node::Leaf(word));
        }
        let (name, need) = match word.split_once('/') {
            None => (word, Need::Value),
            Some((name, "drive")) => (name, Need::Drive),
            Some((name, less)) => (name, Need::Rounds(less.parse().unwrap())),
        };
        Ok(Node::Variable(Use::new(self.variable(name), self.since(start), need)))
    }

    fn variable(&mut self, word: &str) -> usize {
        let (name, class) = word.split_once(':').unwrap_or((word, "term"));
        if let Some(known) = self.variables.iter().position(|known| known.name == name) {
            return known;
        }
        let takes = match class {
            "term" => Takes::Class(Class::Term),
            "tt" => Takes::Class(Class::Tt),
            "num" => Takes::Class(Class::Num),
            "vis" => Takes::Class(Class::Vis),
            "run" => Takes::Class(Class::Run),
            "loose" => Takes::Class(Class::Loose),
            "block" => Takes::Class(Class::Block),
            "costly" => Takes::Class(Class::Costly),
            set => Takes::Rules(self.sets.iter().position(|name| *name == set).unwrap()),
        };
        self.variables.push(Variable { name: name.into(), takes });
        self.variables.len() - 1
    }
}
