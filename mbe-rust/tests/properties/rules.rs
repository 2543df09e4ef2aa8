//! Writes patterns in both notations, and calls that fit them. The fuzz targets use this too.

use super::code::{self, Choices, RUST};

#[derive(Clone, Copy, PartialEq)]
pub enum Notation {
    ByExample,
    MacroRules,
}

pub enum Part {
    Fixed(&'static str),
    Variable(usize),
    Group(&'static str, Vec<Part>, &'static str),
    /// Its contents and its separator, which may be empty.
    Repeat(Vec<Part>, &'static str),
    Optional(Vec<Part>),
}

pub struct Pattern {
    pub parts: Vec<Part>,
    /// The class of each variable.
    pub classes: Vec<&'static str>,
}

/// What a pattern is made from.
pub struct Palette {
    pub fixed: &'static [&'static str],
    pub separators: &'static [&'static str],
    pub classes: &'static [&'static str],
}

impl Pattern {
    pub fn new(palette: &Palette, choices: &mut impl Choices) -> Self {
        let mut pattern = Pattern { parts: Vec::new(), classes: Vec::new() };
        pattern.parts = pattern.sequence(palette, 3, choices);
        pattern
    }

    /// It always holds a variable, so that a repetition of it has something to step through.
    fn sequence(
        &mut self,
        palette: &Palette,
        depth: usize,
        choices: &mut impl Choices,
    ) -> Vec<Part> {
        let (mut parts, known) = (Vec::new(), self.classes.len());
        let length = 1 + choices.below(3);
        while parts.len() < length || self.classes.len() == known {
            let kinds = if parts.len() >= length {
                1
            } else if depth == 0 {
                2
            } else {
                6
            };
            parts.push(match choices.below(kinds) {
                0 => {
                    self.classes.push(choices.pick(palette.classes));
                    Part::Variable(self.classes.len() - 1)
                }
                1 => Part::Fixed(choices.pick(palette.fixed)),
                2 => {
                    let (open, close) = choices.pick(&[("(", ")"), ("[", "]"), ("{", "}")]);
                    Part::Group(open, self.sequence(palette, depth - 1, choices), close)
                }
                3 => Part::Optional(self.sequence(palette, depth - 1, choices)),
                _ => {
                    let contents = self.sequence(palette, depth - 1, choices);
                    Part::Repeat(contents, choices.pick(palette.separators))
                }
            });
        }
        parts
    }

    /// The `where` clause that gives the variables their classes.
    pub fn declarations(&self) -> String {
        let declared = self.classes.iter().enumerate().map(|(n, class)| format!("v{n}: {class}"));
        format!("where {}", declared.collect::<Vec<_>>().join(", "))
    }

    pub fn text(&self, notation: Notation) -> String {
        self.render(notation, &mut |n| match notation {
            Notation::ByExample => format!("v{n}"),
            Notation::MacroRules => format!("$v{n}:{}", self.classes[n]),
        })
    }

    /// The same shape, with what `variable` gives in the place of each variable.
    pub fn render(&self, notation: Notation, variable: &mut dyn FnMut(usize) -> String) -> String {
        render(&self.parts, notation, variable)
    }

    /// Input that the pattern matches, if `fragment` gives a member of each class.
    pub fn call<C: Choices>(
        &self,
        choices: &mut C,
        fragment: fn(&str, &mut C) -> String,
    ) -> String {
        self.instance(&self.parts, choices, fragment)
    }

    fn instance<C: Choices>(
        &self,
        parts: &[Part],
        choices: &mut C,
        fragment: fn(&str, &mut C) -> String,
    ) -> String {
        let texts = parts.iter().map(|part| match part {
            Part::Fixed(text) => (*text).to_owned(),
            Part::Variable(n) => fragment(self.classes[*n], choices),
            Part::Group(open, inner, close) => {
                format!("{open} {} {close}", self.instance(inner, choices, fragment))
            }
            Part::Optional(_) if choices.one_in(2) => String::new(),
            Part::Optional(inner) => self.instance(inner, choices, fragment),
            Part::Repeat(inner, separator) => {
                let rounds = (0..choices.below(4)).map(|_| self.instance(inner, choices, fragment));
                rounds.collect::<Vec<_>>().join(&format!(" {separator} "))
            }
        });
        texts.collect::<Vec<_>>().join(" ")
    }
}

fn render(parts: &[Part], notation: Notation, variable: &mut dyn FnMut(usize) -> String) -> String {
    let dots = if notation == Notation::ByExample { " ..." } else { " *" };
    let texts = parts.iter().map(|part| match part {
        Part::Fixed(text) => (*text).to_owned(),
        Part::Variable(n) => variable(*n),
        Part::Group(open, inner, close) => {
            format!("{open} {} {close}", render(inner, notation, variable))
        }
        Part::Optional(inner) => format!("$( {} )?", render(inner, notation, variable)),
        Part::Repeat(inner, separator) => {
            format!("$( {} ) {separator}{dots}", render(inner, notation, variable))
        }
    });
    texts.collect::<Vec<_>>().join(" ")
}

/// Text that is, or is nearly, a member of a built-in class.
pub fn fragment(class: &str, choices: &mut impl Choices) -> String {
    let depth = 1 + choices.below(3);
    code::write(&[RUST], class.trim_end_matches("_2021"), depth, choices)
}

impl Pattern {
    /// Whether a round of some repetition could match nothing.
    pub fn has_empty_round(&self) -> bool {
        has_empty_round(&self.parts)
    }
}

fn has_empty_round(parts: &[Part]) -> bool {
    let may_vanish = |part: &Part| matches!(part, Part::Repeat(..) | Part::Optional(_));
    parts.iter().any(|part| match part {
        Part::Fixed(_) | Part::Variable(_) => false,
        Part::Group(_, inner, _) => has_empty_round(inner),
        Part::Repeat(inner, _) | Part::Optional(inner) => {
            inner.iter().all(may_vanish) || has_empty_round(inner)
        }
    })
}
