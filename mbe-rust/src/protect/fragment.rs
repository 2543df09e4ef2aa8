//! Writes one fragment: with what its neighbours need, and in what carries it through a macro.

use super::carrier::{Argument, Carrier, native_class};
use super::pass::{Frame, OpenFragment, Pass};
use super::place::Place;
use super::protection::{Classified, Protection, bare_generics};
use super::relay::relay_kind;
use crate::scan::Scanner;
use crate::tokens::{
    Author, Callee, Class, Content, INTACT, Kind, Symbol, Token, after, close_group, opener,
    starts_statement, sym, unwrapped,
};
use proc_macro2::Span;

impl Pass<'_> {
    /// Whether the fragment at `at` is one name or literal, which nothing can take apart, and no
    /// macro will ask what it was matched as. Most are, and are spared all that follows.
    pub fn is_lone_word(&self, at: usize) -> bool {
        let tokens = self.tokens;
        if tokens[at].width != 3 || self.frame.is_data || self.frame.callee.is_some() {
            return false;
        }
        let word = &tokens[at + 1];
        let is_name = matches!(word.kind, Kind::Ident) && !word.sym.is_reserved();
        match tokens[at].content {
            Content::Known(Class::Expr | Class::Expr2021 | Class::Literal) => {
                is_name || matches!(word.kind, Kind::Literal)
            }
            // After `as`, a type would take a `<` for its own.
            Content::Known(Class::Ty | Class::Path) if at + 3 < tokens.len() => {
                is_name && tokens[at + 3].ch != b'<' && !tokens[at + 3].is_invisible()
            }
            _ => false,
        }
    }

    pub fn open_fragment(&mut self, at: usize) {
        let (tokens, frame, right) = (self.tokens, self.frame, self.right_of(at));
        let is_outermost = frame.fragments == 0 && self.surroundings.is_some();
        let is_at_top = is_outermost && frame.is_arguments;
        let in_macro_rules = self.in_macro_rules();
        if is_at_top && in_macro_rules && frame.callee == Some(Callee::Other) && self.may_relay() {
            if let Some(class) = native_class(tokens, at) {
                let carrier = Carrier::Invisible(Content::Known(class));
                return self.begin_fragment(at, Protection::Nothing, carrier, right);
            }
        }
        let is_generic_argument = self.is_generic_argument(&right);
        let ends_with_block = in_macro_rules && self.is_among_statements();
        let place = Place {
            before: &self.output,
            right,
            precedes_statement: self.precedes_statement(at, &right),
            in_condition: frame.in_condition,
            is_generic_argument,
            follows_bar: frame.follows_bar,
            in_block: frame.is_block,
            ends_with_block,
            is_data: frame.is_data,
            is_text: matches!(frame.callee, Some(Callee::Stringify)) || self.arena.is_none(),
        };
        let is_carried = is_outermost && (frame.callee.is_some() || frame.is_data);
        let is_always_asked =
            matches!(tokens[at].content, Content::Known(Class::Path | Class::Stmt));
        if !is_carried && !is_always_asked && place.is_inert() {
            return self.begin_fragment(at, Protection::Nothing, Carrier::None, right);
        }
        let fragment = Classified::new(tokens, at, &place);
        let protection =
            if frame.is_quoted { Protection::Nothing } else { fragment.protection(&place) };
        let is_range =
            |operator| matches!(operator, sym::DOT_DOT | sym::DOT_DOT_EQ | sym::ELLIPSIS);
        let carrier = match frame.callee {
            _ if matches!(tokens[at].content, Content::Note) => Carrier::MarkedParentheses,
            _ if frame.is_quoted && frame.callee != Some(Callee::Stringify) => Carrier::None,
            _ if !frame.is_quoted && fragment.is_torn_by_an_attribute(&place) => {
                Carrier::Parentheses
            }
            _ if !is_carried => Carrier::None,
            callee => Argument {
                // The body of a `macro_rules!` is read as the depths of our own arguments are.
                callee: callee.unwrap_or(Callee::Own),
                is_at_top,
                is_data: frame.is_data,
                in_macro_rules,
                may_bound_range: is_range(right.sym) || is_range(place.left_symbol()),
            }
            .carrier(&fragment, protection),
        };
        self.begin_fragment(at, protection, carrier, right);
    }

    /// The first token that can be seen after the fragment at `at`.
    fn right_of(&mut self, at: usize) -> Token {
        let next = self.after_fragments.visible_from(self.tokens, after(self.tokens, at));
        match self.fragments.last() {
            Some(outer) if next >= outer.end => outer.right,
            _ if next < self.tokens.len() => self.tokens[next],
            _ => Token::END,
        }
    }

    /// Whether the fragment at `at` starts a statement, and what follows cannot go on with it.
    fn precedes_statement(&self, at: usize, right: &Token) -> bool {
        let (tokens, frame, mut next) = (self.tokens, &self.frame, after(self.tokens, at));
        if !matches!(tokens[at].content, Content::Unknown)
            || !frame.is_block
            || frame.in_condition
            || frame.fragments > 0
            || next >= tokens.len()
        {
            return false;
        }
        let is_another = match right.sym {
            // What rustc forwarded is one unit, and so continues nothing.
            _ if tokens[next].is(sym::FRAGMENT) && tokens[next].flags & INTACT != 0 => {
                Scanner::new(tokens, next).holds(next, Class::Stmt)
            }
            _ if frame.is_data => false,
            sym::AS | sym::ELSE | sym::IN | sym::WHERE => false,
            // It may be the guard of an arm.
            sym::IF => {
                while next < tokens.len()
                    && !matches!(tokens[next].sym, sym::BRACE | sym::FAT_ARROW | sym::END)
                {
                    next = after(tokens, next);
                }
                next < tokens.len() && tokens[next].is(sym::BRACE)
            }
            other => {
                other == sym::POUND
                    || matches!(right.kind, Kind::Ident | Kind::Literal | Kind::Lifetime)
            }
        };
        is_another && starts_statement(&self.output)
    }

    fn begin_fragment(
        &mut self,
        at: usize,
        mut protection: Protection,
        carrier: Carrier,
        mut right: Token,
    ) {
        let ends_statement = matches!(protection, Protection::Semicolon);
        if let Carrier::Parentheses | Carrier::MarkedParentheses = carrier {
            protection = Protection::Parentheses;
        }
        let (end, first) =
            (after(self.tokens, at), self.in_fragments.visible_from(self.tokens, at));
        let first = &self.tokens[if first < end { first } else { at }];
        let is_visible = !matches!(protection, Protection::Nothing | Protection::Turbofish);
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
        match protection {
            Protection::Parentheses | Protection::Braces => {
                let delimiter =
                    if protection == Protection::Braces { sym::BRACE } else { sym::PAREN };
                self.push_frame(added(delimiter), Frame { is_arguments: false, ..self.frame });
                (groups, right) = (1, Token::END);
            }
            Protection::Angles => {
                self.output.push(Token::operator(sym::LT, origin));
                right = Token::operator(sym::GT, origin);
            }
            Protection::Turbofish => {
                let inside = unwrapped(&self.tokens[at..end]);
                let first = at + (end - at - inside.len()) / 2;
                for &place in bare_generics(inside).iter().rev() {
                    self.turbofish.push(first + place);
                }
                right = Token::END;
            }
            Protection::Semicolon => right = Token::operator(sym::SEMI, origin),
            Protection::Nothing => {}
        }
        match carrier {
            // Two invisible groups tell these parentheses from a user's around a fragment.
            Carrier::MarkedParentheses => {
                self.output.extend_from_slice(&[added(sym::FRAGMENT); 2]);
                groups += 2;
            }
            Carrier::Invisible(content) => {
                self.output.push(Token { content, ..added(sym::FRAGMENT) });
                let is_relayed =
                    matches!(content, Content::Known(class) if relay_kind(class).is_some());
                self.frame.needs_relay |= is_relayed && self.may_relay();
                groups += 1;
            }
            Carrier::None | Carrier::Parentheses => {}
        }
        self.frame.fragments += 1;
        self.fragments.push(OpenFragment {
            protection,
            ends_statement,
            groups,
            start,
            end,
            right,
            origin,
        });
    }

    pub fn close_fragment(&mut self) {
        let Some(OpenFragment { protection, ends_statement, mut groups, start, origin, .. }) =
            self.fragments.pop()
        else {
            return;
        };
        self.frame.fragments -= 1;
        while groups > 0 {
            groups -= 1;
            close_group(&mut self.output, start + groups);
        }
        match protection {
            Protection::Parentheses | Protection::Braces => _ = self.pop_frame(),
            Protection::Angles => self.output.push(Token::operator(sym::GT, origin)),
            _ => {}
        }
        if ends_statement {
            self.output.push(Token::operator(sym::SEMI, origin));
        }
    }
}
