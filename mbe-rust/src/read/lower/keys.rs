//! Finds what an option or an attribute is read on, where the rule proves that.

use crate::language::{Asked, Key, MemberKind};
use crate::read::source::Source;
use crate::read::tree::{Expression, ExpressionKind, Origin, Rule, Takes};
use crate::tokens::{Class, Cursor, Kind, Symbol, sym};

/// The key that `subject` is asked for in `rule`, which is `None` in a class.
pub fn key(
    source: Source,
    rule: Option<&Rule>,
    subject: &Expression,
    path: Vec<Symbol>,
    is_option: bool,
    asked: Asked,
) -> Key {
    let keyword = rule.and_then(|rule| pattern_keyword(source.cursor(rule.pattern.site.start)));
    let kind = match (&subject.kind, rule, keyword) {
        (ExpressionKind::Call(id), ..) if id.function().name() == "receiver" => {
            Some(MemberKind::Receiver)
        }
        (_, Some(rule), Some(keyword)) => kind_of_member(rule, subject, keyword),
        _ => None,
    };
    Key { path, is_option, asked, keyword: keyword.map(Cursor::sym), kind }
}

/// Where the pattern that starts at `at` says which kind of item it takes.
fn pattern_keyword(mut at: Cursor) -> Option<Cursor> {
    while !at.is_end() {
        if let sym::STRUCT | sym::ENUM | sym::UNION | sym::FN | sym::IMPL | sym::TRAIT = at.sym() {
            return Some(at);
        }
        at.bump();
    }
    None
}

/// What a variable of the pattern stands for, where its place there proves it.
fn kind_of_member(rule: &Rule, subject: &Expression, keyword: Cursor) -> Option<MemberKind> {
    let variable = &rule.variables[subject.variable()?];
    let Takes::Class(takes) = variable.takes else { return None };
    if variable.origin != Origin::Pattern || variable.at < keyword.at() {
        return None;
    }
    let (mut depth, mut in_parameters, mut at) = (0, false, keyword);
    while at.at() < variable.at {
        let term = at.bump();
        if at.at() <= variable.at {
            continue;
        }
        at = term.inside();
        if term.token().is_delimiter() && !term.follows(sym::DOLLAR) {
            if term.follows(sym::POUND) {
                return None;
            }
            depth += 1;
            in_parameters |=
                term.previous().kind() == Kind::Ident && term.previous().follows(sym::FN);
        }
    }
    // A run of terms may take a name and then its fields.
    let is_name = takes.class != Class::Terms;
    match (keyword.sym(), depth) {
        (sym::STRUCT | sym::UNION, 1..) | (sym::ENUM, 2..) => Some(MemberKind::Field),
        (sym::ENUM, 1) if is_name => Some(MemberKind::Variant),
        _ if in_parameters => Some(MemberKind::Parameter),
        _ if is_name && at.follows(sym::FN) => Some(MemberKind::Function),
        _ if is_name && at.at() == keyword.end() => Some(MemberKind::Type),
        _ => None,
    }
}
