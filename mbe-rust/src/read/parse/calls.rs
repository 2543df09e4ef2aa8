//! Reads the call of a function, as its parameters say.

use super::arguments::{argument, argument_starts, piece, pieces, value};
use super::fallback::fallback;
use super::parser::Parser;
use super::rules::fill;
use crate::item::{Entry, Given};
use crate::language::{FunctionId, LIST, Parameter, Sort};
use crate::read::source::Read;
use crate::read::tree::{Expression, ExpressionKind, Mention, Sequence, Side, Takes, Test};
use crate::read::wording::{computing, items};
use crate::scan::element_end;
use crate::tokens::{Class, Cursor, Kind, integer_value, string_value, sym};
use crate::util::loops::SliceLoops;
use mbe_core::Site;

/// A call while it is read.
struct FunctionCall<'t> {
    name: Cursor<'t>,
    site: Site,
    /// Where each argument starts.
    starts: Vec<usize>,
    read: Vec<Expression>,
}

/// The call of the function that is named at `name`.
pub fn call(p: &mut Parser, name: Cursor) -> Read<Expression> {
    let (text, site) = (name.sym().text(), name.until(name.next().next()));
    let mut call =
        FunctionCall { name, site, starts: argument_starts(p, name.next()), read: Vec::new() };
    if let Some(custom) = p.context.custom_function(&text) {
        let arguments = pieces(p, &call.starts, Parameter::Value)?;
        return Ok(Expression::new(site, ExpressionKind::Custom(custom), arguments));
    }
    let Some(id) = FunctionId::named(&text) else {
        let names = p.context.customs.functions.clone();
        return Err(computing::unknown_function(p.source(), name.at(), names));
    };
    let function = id.function();
    let mut parameters = function.parameters;
    match (parameters, &*call.starts) {
        // The commas of generics and of closures end no fallback.
        ([_, Parameter::Fallback], &[_, start, _, ..]) => {
            let end = element_end(p.source().tokens, start, &mut 0);
            call.starts = call.starts.filtered(|&argument| argument <= start || argument > end);
        }
        // `error("text")` leaves out whom to blame.
        ([Parameter::Blamed, rest @ ..], &[first, ..])
            if string_value(&p.cursor(first).sym().text()).is_some() =>
        {
            call.starts.insert(0, first);
            call.read.push(Expression::plain(site, ExpressionKind::Missing));
            parameters = rest;
        }
        _ => {}
    }
    let ((least, most), given) = (function.arity(), call.starts.len());
    if given < least || given > most {
        return Err(computing::wrong_arity(site, function, given));
    }
    if *text == *"item" && !matches!(p.context.sort, Sort::Attribute | Sort::Class) {
        return Err(items::no_item_to_replace(name.site()));
    }
    for &parameter in parameters {
        call.argument(p, parameter)?;
    }
    // In a `macro_rules!`, `snake(x)` has lost a `$`, but `fresh(x)` need not have.
    if let ([only], &[at]) = (&*call.read, &*call.starts) {
        if p.scope.variable_named(p.cursor(at)).is_some() && *text != *"fresh" {
            p.refuse_bare_name(only, "a variable")?;
        }
    }
    Ok(Expression::new(site, ExpressionKind::Call(id), call.read))
}

impl FunctionCall<'_> {
    /// Reads what is given for the next parameter.
    fn argument(&mut self, p: &mut Parser, parameter: Parameter) -> Read<()> {
        let (source, left) = (p.source(), &self.starts[self.read.len()..]);
        let closer = self.name.next().closer();
        let at = left.first().map_or(closer, |&start| closer.moved_to(start));
        let argument = match parameter {
            Parameter::Value => value(p, at)?,
            Parameter::Text => argument(p, at)?,
            Parameter::Integers if left.len() == 1 => self.list(p, at)?,
            Parameter::Pieces | Parameter::NamePieces | Parameter::Integers => {
                self.read.append(&mut pieces(p, left, parameter)?);
                return Ok(());
            }
            Parameter::List | Parameter::Each => self.list(p, at)?,
            Parameter::Earlier | Parameter::Driver => {
                let variable = subject(p, at, "a variable")?;
                if variable.is_local() && matches!(parameter, Parameter::Earlier) {
                    return Err(computing::before_loop_name(source, self.site));
                }
                if !matches!(variable.kind, ExpressionKind::Mention(_)) {
                    return Err(computing::takes_variable(source, self.site, at.at()));
                }
                variable
            }
            Parameter::Fallback => {
                let last = closer.previous();
                let has_comma = last.at() > at.at() && last.is(sym::COMMA);
                fallback(p, at, if has_comma { last } else { closer })?
            }
            Parameter::Witness | Parameter::Blamed => {
                subject(p, at, "some of the caller's tokens")?
            }
            Parameter::Member => {
                let member = subject(p, at, "a variable")?;
                if !p.context.may_read_item() {
                    return Err(items::no_item_to_read(source, self.name.at()));
                }
                member
            }
            Parameter::Generic => self.generic(p, at)?,
            Parameter::Key(_) => key(p, at)?,
            Parameter::Counted => self.counted(p, at)?,
            Parameter::Round
                if self.name.is_word("len") && !at.is_end() && at.kind() != Kind::Literal =>
            {
                return Err(computing::len_of_variable(source, self.site));
            }
            Parameter::Depth | Parameter::Round => depth(p, at)?,
            Parameter::Optional | Parameter::Presence => self.optional(p, at, parameter)?,
            Parameter::Tested => {
                let tested = value(p, at)?;
                p.refuse_bare_name(&tested, "a variable")?;
                tested
            }
            Parameter::Rules => match p.class(lone(p, at, "the name of a class", true)?)? {
                rules @ Takes::Rules(_) => {
                    Expression::plain(at.site(), ExpressionKind::Class(rules))
                }
                _ => return Err(computing::takes_rules(source, at.at())),
            },
            Parameter::Class => {
                let class = p.class(lone(p, at, "a class such as `expr`", true)?)?;
                Expression::plain(at.site(), ExpressionKind::Class(class))
            }
            Parameter::Pattern => test(p, at)?,
        };
        self.read.push(argument);
        Ok(())
    }

    fn generic(&self, p: &mut Parser, at: Cursor) -> Read<Expression> {
        let subject = subject(p, at, "a variable")?;
        let class = subject.variable().and_then(|variable| p.scope.variables()[variable].class());
        if class == Some(Class::Generics) || p.context.may_read_item() {
            return Ok(subject);
        }
        Err(computing::takes_generics(p.source(), self.site))
    }

    /// A list, or else a repetition of the items of one.
    fn list(&self, p: &mut Parser, at: Cursor) -> Read<Expression> {
        let list = piece(p, at, Parameter::Value)?;
        p.refuse_bare_name(&list, LIST)?;
        if list.is_repeated() || list.is_list() || !list.has_rounds(p.scope.variables()) {
            return Ok(list);
        }
        Ok(Expression::new(self.site, ExpressionKind::EachRound, vec![list]))
    }

    fn counted(&self, p: &mut Parser, at: Cursor) -> Read<Expression> {
        let counted = piece(p, at, Parameter::Value)?;
        p.refuse_bare_name(&counted, "a variable")?;
        match self.starts.get(1) {
            _ if counted.variable().is_some() => Ok(counted),
            Some(&depth) => Err(computing::depth_of_list(p.source(), depth)),
            None if counted.is_repeated() || counted.is_list() || counted.is_local() => Ok(counted),
            None => Err(computing::not_countable(p.source(), counted.outer)),
        }
    }

    /// An argument that uses up an optional.
    fn optional(&self, p: &mut Parser, at: Cursor, parameter: Parameter) -> Read<Expression> {
        // The `mut` of `present(mut)` stands for the pattern's `$(mut)?`.
        let may_be_word = matches!(parameter, Parameter::Presence)
            && at.next().is_end()
            && p.scope.variable_named(at).is_none();
        let group =
            if may_be_word { p.scope.group_spelt(&[at.sym()], true, at.site())? } else { None };
        let optional = match group {
            Some(group) => {
                Expression::plain(at.site(), ExpressionKind::Mention(Mention::Variable(group)))
            }
            None => subject(p, at, "a variable")?,
        };
        if optional.may_be_absent() || optional.optional_variable(p.scope.variables()).is_some() {
            return Ok(optional);
        }
        Err(computing::never_absent(p.source(), self.site))
    }
}

/// An argument that may not be a name which stands for itself.
fn subject(p: &mut Parser, at: Cursor, wanted: &str) -> Read<Expression> {
    let subject = argument(p, at)?;
    p.refuse_bare_name(&subject, wanted)?;
    Ok(subject)
}

/// An argument that is one term and is not computed.
fn lone<'t>(p: &Parser, at: Cursor<'t>, wanted: &str, fits: bool) -> Read<Cursor<'t>> {
    if fits && (at.next().is(sym::COMMA) || at.next().is_end()) {
        return Ok(at);
    }
    Err(computing::expected_word(p.source(), at.at(), wanted))
}

/// A depth, which is 0 if it is left out.
fn depth(p: &Parser, at: Cursor) -> Read<Expression> {
    let value = integer_value(&at.sym().text()).flatten().filter(|&value| value < 1 << 16);
    if !at.is_end() {
        lone(p, at, "a small integer, the depth,", value.is_some())?;
    }
    Ok(Expression::plain(at.site(), ExpressionKind::Depth(value.unwrap_or(0) as usize)))
}

/// The pattern of `matches`.
fn test(p: &mut Parser, at: Cursor) -> Read<Expression> {
    lone(p, at, "a pattern in parentheses", at.is(sym::PAREN))?;
    let (inner, mut pattern) = (p.scope.of_test(), Sequence::at(at.inner_site(), Side::Pattern));
    let outer = std::mem::replace(&mut p.scope, inner);
    let read = fill(p, &mut pattern);
    let (_, variables) = std::mem::replace(&mut p.scope, outer).finish();
    read?;
    Ok(Expression::plain(at.site(), ExpressionKind::Test(Box::new(Test { pattern, variables }))))
}

/// The name of an option, or `#[…]` with the path to an entry of an attribute.
fn key(p: &Parser, at: Cursor) -> Read<Expression> {
    let is_option = !(at.is(sym::POUND) && at.next().is(sym::BRACKET));
    let last = if is_option { at } else { at.next() };
    let wanted = "the name of an option, or an attribute such as `#[serde(skip)]`,";
    lone(p, last, wanted, !is_option || at.kind() == Kind::Ident)?;
    let (site, written) =
        (at.until(last.next()), if is_option { at.site() } else { last.inner_site() });
    let mut entries = vec![Entry::read(&p.source().tokens[written.start..written.end])];
    let mut path = Vec::new();
    loop {
        match &*entries {
            [entry @ Entry { given: Given::Nothing, .. }] => break path.push(entry.key),
            [entry @ Entry { given: Given::List(_), .. }] => {
                path.push(entry.key);
                entries = entry.entries();
            }
            _ => return Err(items::malformed_key(site)),
        }
    }
    // `#[unsafe(no_mangle)]` is read as `#[no_mangle]`.
    if let [sym::UNSAFE, _, ..] = *path {
        path.remove(0);
    }
    Ok(Expression::plain(site, ExpressionKind::Key { path, is_option }))
}
