//! Writes one fragment: with what its neighbours need, and in what carries it through a macro.

use super::need::{self, Place, Protection};
use super::{Frame, Holder, Pass, Surroundings, callee};
use crate::language::Sort;
use crate::scan::Scanner;
use crate::tokens::{
    Author, Class, Kind, Symbol, Token, after, close_group, contents, opener, sym, unwrapped,
};
use proc_macro2::Span;

/// A fragment that is being written.
pub(super) struct Fragment {
    need: Protection,
    /// How many groups were opened for it, from `start` on.
    groups: usize,
    start: usize,
    /// Where it ends in the input.
    end: usize,
    /// The token after it, for a fragment that ends where it does.
    right: Token,
    origin: u32,
}

/// The latest run of invisible tokens that was passed. Passing it again for each fragment in it
/// would be quadratic.
#[derive(Default)]
pub(super) struct InvisibleRun {
    start: usize,
    end: usize,
}

impl InvisibleRun {
    fn visible_from(&mut self, tokens: &[Token], at: usize) -> usize {
        if at < self.start || at >= self.end {
            (self.start, self.end) = (at, at);
            while self.end < tokens.len() && tokens[self.end].is_invisible() {
                self.end += 1;
            }
        }
        self.end
    }
}

/// What a fragment travels in, through another macro.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Carrier {
    None,
    /// An invisible group; with a class, one that goes through the relay.
    Invisible(Class),
    /// Parentheses that this expander takes off on arrival.
    Parentheses,
}

impl Pass<'_> {
    /// The first token that can be seen after the fragment at `at`.
    fn right_of(&mut self, at: usize) -> Token {
        let next = self.after_fragments.visible_from(self.tokens, after(self.tokens, at));
        match self.fragments.last() {
            Some(outer) if next >= outer.end => outer.right,
            _ => self.tokens.get(next).copied().unwrap_or(Token::END),
        }
    }

    pub(super) fn open_fragment(&mut self, at: usize) {
        let (tokens, level, right) = (self.tokens, self.level, self.right_of(at));
        if level.is_quoted {
            return self.begin_fragment(at, Protection::Nothing, Carrier::None, right);
        }
        let is_argument =
            matches!(level.holder, Holder::Own | Holder::Other) && level.fragments == 0;
        if let Some(class) = if is_argument { self.native_class(at) } else { None } {
            return self.begin_fragment(at, Protection::Nothing, Carrier::Invisible(class), right);
        }
        let is_alone = level.holder == Holder::Standard
            && self.output.len() == level.open + 1
            && right.is(sym::END);
        let place = Place {
            before: &self.output,
            right,
            in_condition: level.in_condition,
            in_generics: level.open_generics > 0,
            follows_bar: level.follows_bar,
            in_block: level.is_block,
            is_data: level.is_data || is_alone || self.arena.is_none(),
        };
        let mut class = crate::protect::class_of(&tokens[at]);
        let mut need = Protection::Nothing;
        if is_argument || matches!(class, Class::Path | Class::Stmt) || !place.is_inert() {
            let (found, shape) = need::classify(tokens, at, &place);
            (class, need) = (found, need::need(tokens, at, found, &shape, &place));
        }
        let carrier = match self.surroundings {
            Some(surroundings) if is_argument => self.carrier(at, class, need, surroundings),
            Some(_) if level.is_data && level.fragments == 0 && need == Protection::Parentheses => {
                Carrier::Parentheses
            }
            // A `macro_rules!` that opens a delimiter sees no invisible groups in it either.
            Some(surroundings)
                if level.is_foreign
                    && level.fragments == 0
                    && crate::protect::class_of(&tokens[at]) == Class::Expr =>
            {
                match self.carrier(at, class, need, surroundings) {
                    Carrier::Invisible(_) => Carrier::Invisible(Class::Rest),
                    other => other,
                }
            }
            Some(_) if level.is_data && level.fragments == 0 && need == Protection::Nothing => {
                Carrier::Invisible(Class::Rest)
            }
            _ => Carrier::None,
        };
        self.begin_fragment(at, need, carrier, right);
    }

    /// The class as which a `macro_rules!` passes a fragment through the relay. Another macro then
    /// sees just what rustc would have given it, and so chooses the same rule.
    fn native_class(&self, at: usize) -> Option<Class> {
        let surroundings = self.surroundings.filter(|s| s.compiled.sort == Sort::MacroRules)?;
        let class = match crate::protect::class_of(&self.tokens[at]) {
            Class::Expr2021 => Class::Expr,
            Class::PatParam => Class::Pat,
            other => other,
        };
        let may_relay = self.level.holder == Holder::Other
            && surroundings.facade.is_some()
            && self.outer.last().is_some_and(|outer| !outer.is_data)
            && callee::relay_kind(class).is_some();
        let mut scanner = Scanner::new(self.tokens, at);
        scanner.trusts_classes = true;
        (may_relay && scanner.holds(at, class)).then_some(class)
    }

    /// How a fragment at the top of a macro's arguments stays one term.
    fn carrier(
        &self,
        at: usize,
        class: Class,
        need: Protection,
        surroundings: &Surroundings<'_>,
    ) -> Carrier {
        let inside = unwrapped(&self.tokens[contents(self.tokens, at)]);
        let is_one_term = inside.first().is_some_and(|first| first.width as usize == inside.len());
        if self.tokens[at].content == crate::tokens::Content::Note
            || need == Protection::Parentheses
        {
            return Carrier::Parentheses;
        }
        if need != Protection::Nothing {
            return Carrier::None;
        }
        if self.level.holder == Holder::Own {
            // This expander takes the parentheses off again, whatever they hold.
            let is_opaque = surroundings.compiled.sort == Sort::MacroRules;
            return if is_opaque || !is_one_term { Carrier::Parentheses } else { Carrier::None };
        }
        let holds = |class| Scanner::new(self.tokens, at).holds(at, class);
        let is_macro_call = callee::path_before(
            &inside[..inside.len() - inside.last().map_or(0, |last| last.width as usize)],
        ) == Some(0);
        let relayed = match class {
            _ if is_one_term => Class::Rest,
            Class::Expr if holds(Class::Literal) => Class::Literal,
            // With no class, `a::b` could be a type or a trait too, and a path serves as all.
            Class::Expr
                if crate::protect::class_of(&self.tokens[at]) == Class::Rest
                    && inside.last().is_some_and(|last| last.kind == Kind::Ident)
                    && holds(Class::Path) =>
            {
                Class::Path
            }
            Class::Expr if !is_macro_call => return Carrier::Parentheses,
            // With no class, a macro call could be an expression, a type or an item.
            Class::Expr if crate::protect::class_of(&self.tokens[at]) == Class::Rest => Class::Rest,
            other if holds(other) => other,
            _ => Class::Rest,
        };
        Carrier::Invisible(relayed)
    }

    fn begin_fragment(
        &mut self,
        at: usize,
        mut need: Protection,
        carrier: Carrier,
        mut right: Token,
    ) {
        let (end, first) =
            (after(self.tokens, at), self.in_fragments.visible_from(self.tokens, at));
        let first = &self.tokens[if first < end { first } else { at }];
        let is_visible = carrier == Carrier::Parentheses
            || !matches!(need, Protection::Nothing | Protection::Turbofish);
        // What the expander adds is its own, so that no lint blames the user for it.
        let origin = match self.arena.as_deref_mut() {
            Some(arena) if is_visible => {
                arena.place(Span::mixed_site().located_at(arena.span(first)))
            }
            Some(_) => first.origin,
            None => 0,
        };
        let added =
            |delimiter: Symbol| Token { author: Author::EXPANDER, ..opener(delimiter, origin) };
        let (start, mut groups) = (self.output.len(), 0);
        if carrier == Carrier::Parentheses {
            need = Protection::Parentheses;
        }
        match need {
            Protection::Parentheses | Protection::Braces => {
                let delimiter = if need == Protection::Braces { sym::BRACE } else { sym::PAREN };
                self.push_level(added(delimiter), Frame { holder: Holder::Code, ..self.level });
                (groups, right) = (1, Token::END);
            }
            Protection::Angles => {
                self.output.push(Token::operator(sym::LT, origin));
                right = Token::operator(sym::GT, origin);
            }
            Protection::Turbofish => {
                let mut inside = contents(self.tokens, at);
                let layers = (inside.len() - unwrapped(&self.tokens[inside.clone()]).len()) / 2;
                inside = inside.start + layers..inside.end - layers;
                let places = need::outside_generics(&self.tokens[inside.clone()])
                    .into_iter()
                    .rev()
                    .map(|place| inside.start + place);
                self.turbofish.extend(places.filter(|&place| {
                    self.tokens[place].ch == b'<' && self.tokens[place - 1].kind == Kind::Ident
                }));
                right = Token::END;
            }
            Protection::Nothing | Protection::Semicolon => {}
        }
        match carrier {
            // Two invisible groups tell these parentheses from a user's around a fragment.
            Carrier::Parentheses => {
                self.output.extend([added(sym::FRAGMENT); 2]);
                groups += 2;
            }
            Carrier::Invisible(class) => {
                self.output.push(Token { content: class.content(), ..added(sym::FRAGMENT) });
                let is_code = self.outer.last().is_some_and(|outer| !outer.is_data);
                self.level.needs_relay |= is_code && callee::relay_kind(class).is_some();
                groups += 1;
            }
            Carrier::None => {}
        }
        self.level.fragments += 1;
        self.fragments.push(Fragment { need, groups, start, end, right, origin });
    }

    pub(super) fn close_fragment(&mut self) {
        let Some(Fragment { need, groups, start, origin, .. }) = self.fragments.pop() else {
            return;
        };
        self.level.fragments -= 1;
        for group in (0..groups).rev() {
            close_group(&mut self.output, start + group);
        }
        match need {
            Protection::Parentheses | Protection::Braces => _ = self.pop_level(),
            Protection::Angles => self.output.push(Token::operator(sym::GT, origin)),
            Protection::Semicolon => self.output.push(Token::operator(sym::SEMI, origin)),
            Protection::Nothing | Protection::Turbofish => {}
        }
    }
}
