//! Walks the output, and writes its visible groups.

use super::pass::{Frame, Pass};
use super::{relay, stringify};
use crate::scan::{Precedence, binary_precedence};
use crate::tokens::{
    Author, Callee, Cursor, INTACT, Kind, MOST_NESTING, Token, after, close_group, first_visible,
    is_definition, last_visible, opener, path_before, push_all, push_group, push_operator, sym,
    term_before,
};

use proc_macro2::Span;

impl Pass<'_> {
    pub fn run(mut self) -> Option<Vec<Token>> {
        let (tokens, in_macro_rules) = (self.tokens, self.in_macro_rules());
        // Plain tokens are copied in runs, from `copied` on.
        let (mut at, mut copied, mut concern) = (0, 0, 0);
        while at < tokens.len() {
            let token = &tokens[at];
            match token.kind {
                Kind::Open => {
                    if concern <= at {
                        concern = next_concern(tokens, at, in_macro_rules);
                    }
                    let end = at + token.width as usize;
                    let may_be_too_deep = self.outer.len() + (end - at) / 2 > 2 * MOST_NESTING;
                    let may_be_arguments = at > 0 && tokens[at - 1].ch == b'!';
                    if end <= concern && !may_be_too_deep && !may_be_arguments {
                        self.left_group(token, end);
                        at = end;
                        continue;
                    }
                }
                Kind::Close => {}
                Kind::Punct if matches!(token.ch, b'<' | b'>') => {
                    if self.turbofish.last() == Some(&at) {
                        push_all(&mut self.output, &tokens[copied..at]);
                        let colons = Token::operator(sym::PATH_SEP, token.origin);
                        push_operator(&mut self.output, colons, 0);
                        self.turbofish.pop();
                        copied = at;
                    }
                    self.note(at);
                    at += 1;
                    continue;
                }
                _ => {
                    self.note(at);
                    at += token.width as usize;
                    continue;
                }
            }
            push_all(&mut self.output, &tokens[copied..at]);
            at += 1;
            match token.sym {
                sym::FRAGMENT if self.is_lone_word(at - 1) => {
                    self.output.push(tokens[at]);
                    at += 2;
                }
                sym::FRAGMENT => self.open_fragment(at - 1),
                sym::FRAGMENT_END => self.close_fragment(),
                sym::END => self.close_frame(at),
                _ if token.flags & INTACT != 0 => at = self.copy_intact(at - 1),
                _ => self.open_frame(at - 1),
            }
            if self.outer.len() > 2 * MOST_NESTING {
                return None;
            }
            copied = at;
        }
        self.output.extend_from_slice(&tokens[copied..]);
        Some(self.output)
    }

    /// Copies a group that the caller wrote, and gives the position after it.
    fn copy_intact(&mut self, at: usize) -> usize {
        let end = after(self.tokens, at);
        let group = &self.tokens[at..end];
        let may_seem_unused = !group[0].is(sym::BRACKET)
            && self.frame.callee.is_none()
            && !(self.frame.is_data || self.frame.in_attribute || self.in_macro_rules())
            && proc_macro::is_available();
        if !(may_seem_unused && self.write_as_needed(group, &self.tokens[end..])) {
            self.output.extend_from_slice(group);
        }
        self.left_group(&group[0], end);
        end
    }

    /// The caller may have needed these delimiters to make one term, so rustc must not call them
    /// unused. Writes them so that it does not, if they stand alone among the template's tokens.
    fn write_as_needed(&mut self, group: &[Token], rest: &[Token]) -> bool {
        let right = first_visible(rest).unwrap_or(&Token::END);
        let left = match last_visible(&self.output) {
            Some(left) if left.is_callers() || left.ends_operand() => return false,
            Some(_) => self.output[term_before(&self.output, self.output.len())].sym,
            None => sym::BRACE,
        };
        let separators = [sym::SEMI, sym::COMMA, sym::FAT_ARROW];
        if (right.is_callers() && !right.is_close())
            || left == sym::BANG
            || group.len() == 2
            || !Cursor::new(group, 0).inside().seek(&separators).is_end()
        {
            return false;
        }
        let may_be_marked = group[0].is(sym::PAREN) || self.is_generic_argument(right);
        let is_expression = match left {
            sym::IF
            | sym::WHILE
            | sym::MATCH
            | sym::IN
            | sym::RETURN
            | sym::PAREN
            | sym::BRACKET => true,
            sym::COMMA => !self.frame.is_block,
            sym::BRACE | sym::SEMI => right.is(sym::END),
            other => binary_precedence(other) == Some(Precedence::Assign),
        };
        let Some(arena) = self.arena.as_deref_mut() else { return false };
        // The span of the opener alone does not hold the contents, which so keep their own.
        let span = Span::mixed_site().located_at(arena.span(&group[0]));
        if may_be_marked {
            self.output.push(Token { origin: arena.respanned(&group[0], span), ..group[0] });
            self.output.extend_from_slice(&group[1..]);
        } else if is_expression {
            // A block must keep its own span: the life of its temporaries depends on its edition.
            let open = Token { author: Author::EXPANDER, ..opener(sym::PAREN, arena.place(span)) };
            push_group(&mut self.output, open, group);
        }
        may_be_marked || is_expression
    }

    /// Notes that a group has ended, and that the input goes on at `next`.
    fn left_group(&mut self, open: &Token, next: usize) {
        if open.is(sym::BRACE) && self.frame.in_condition {
            // Braces that the condition goes on after were an operand or a pattern.
            self.frame.in_condition = first_visible(&self.tokens[next..]).is_some_and(|next| {
                matches!(next.sym, sym::IN | sym::DOT | sym::QUESTION)
                    || binary_precedence(next.sym).is_some()
            });
        }
    }

    fn open_frame(&mut self, at: usize) {
        let mut frame = Frame { is_arguments: false, ..self.frame };
        frame.is_data |= is_definition(&self.output);
        frame.in_attribute |= matches!(&*self.output, [.., Token { sym: sym::POUND, .. }]);
        if let Some(path) = path_before(&self.output) {
            let name = &self.output[path..self.output.len() - 1];
            let callee = match Callee::named(&name[name.len() - 1]) {
                _ if self.surroundings.is_some_and(|s| s.compiled.is_named_by(name)) => Callee::Own,
                Callee::Asserting if has_message(Cursor::new(self.tokens, at)) => Callee::Parsing,
                Callee::Asserting => Callee::Showing,
                named => named,
            };
            (frame.path, frame.callee, frame.is_arguments) = (path, Some(callee), true);
            frame.is_data |= !callee.is_standard();
            frame.is_quoted |= callee == Callee::Stringify && self.in_macro_rules();
        }
        self.push_frame(self.tokens[at], frame);
    }

    fn close_frame(&mut self, next: usize) {
        let ended = self.pop_frame();
        close_group(&mut self.output, ended.open);
        let open = self.output[ended.open];
        self.left_group(&open, next);
        let (Some(arena), Some(surroundings), true) =
            (self.arena.as_deref_mut(), self.surroundings, ended.is_arguments)
        else {
            return;
        };
        let is_folded = matches!(ended.callee, Some(Callee::Stringify))
            && !ended.is_data
            && !self.frame.is_quoted
            && (proc_macro::is_available() || arena.span_model.is_some())
            && stringify::fold(
                &mut self.output,
                ended.path,
                ended.open,
                surroundings.facade.is_some(),
                arena,
            );
        if let (true, false, Some(facade)) = (ended.needs_relay, is_folded, surroundings.facade) {
            if let Some(facade) = facade() {
                relay::relay(&mut self.output, ended.path, ended.open, facade, arena);
            }
        }
    }
}

/// The first position from `at` on at which the pass may have to do more than copy.
pub fn next_concern(tokens: &[Token], mut at: usize, in_macro_rules: bool) -> usize {
    while at < tokens.len() {
        let token = &tokens[at];
        match token.sym {
            sym::FRAGMENT | sym::STRINGIFY => break,
            _ if token.flags & INTACT == 0 || token.is_close() => at += 1,
            _ if in_macro_rules => at += token.width as usize,
            _ => break,
        }
    }
    at
}

/// Whether something follows a comma among the arguments.
fn has_message(arguments: Cursor<'_>) -> bool {
    let mut comma = arguments.inside().seek(&[sym::COMMA]);
    comma.eat(sym::COMMA) && !comma.is(sym::END)
}
