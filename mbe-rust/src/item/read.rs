//! Reads the item that a derive or an attribute is on.

use super::functions::push_items;
use super::kept::HANDED_ON;
use super::member::Item;
use super::outline::{Outline, past_visibility};
use super::reader::{Conditions, ItemReader};
use super::write::{Edit, edited, push_code};
use crate::language::{Compiled, MemberKind, Sort};
use crate::scan;
use crate::tokens::{
    Arena, Error, Kind, Symbol, Token, TooDeep, after, close_group, contents, opener, sym,
};
use crate::util::suggest::listed;

impl Item {
    /// Reads an item, which any arguments precede in parentheses. `input` has no end.
    pub fn read(
        compiled: &Compiled,
        input: &[Token],
        address: Symbol,
        arena: &mut Arena,
        conditions: &mut Conditions,
    ) -> Result<Self, Error> {
        let (arguments, input) = split_arguments(input);
        let (tokens, outline) = outlined(input);
        if let (Sort::Derive, Some(at)) = (compiled.sort, scan::too_deep(&tokens)) {
            return Err(TooDeep(arena.span(&tokens[at])).into_error(&compiled.title()));
        }
        let is_taken = |outline: &Outline| match tokens[outline.keyword].sym {
            sym::STRUCT | sym::ENUM | sym::UNION => compiled.sort == Sort::Derive,
            sym::TYPE => false,
            _ => compiled.sort == Sort::Attribute,
        };
        let Some(outline) = outline.filter(is_taken) else {
            return Err(not_taken(compiled, &tokens, arena));
        };
        if outline.end + 1 < tokens.len() {
            let message = format!("{} takes one item", compiled.title());
            return Err(Error::new(arena.span(&tokens[outline.end]), message));
        }
        let item = Item {
            tokens: Vec::new(),
            attribute_places: Vec::new(),
            arguments: Vec::new(),
            keyword: tokens[outline.keyword],
            members: Vec::new(),
            owners: Vec::new(),
            first_computed: arena.len() as u32,
            inherited: Vec::new(),
            handing_on: Vec::new(),
            address,
        };
        let mut reader = ItemReader { item, tokens: &tokens, arena, conditions };
        match reader.item.keyword.sym {
            sym::FN => reader.read_function(&outline)?,
            sym::IMPL | sym::TRAIT => reader.read_block(&outline)?,
            _ => {
                let root = reader.outlined(MemberKind::Type, &outline);
                reader.add(0, root, &[]);
                reader.read_type(&outline)?
            }
        }
        let mut item = reader.item;
        if compiled.attributes.len() + item.inherited.len() > 0 && item.has_later_reader() {
            push_code(&mut item.handing_on, &format!("{HANDED_ON}($)"), arena);
        }
        item.arguments = arguments.to_vec();
        if compiled.sort == Sort::Derive && !arguments.is_empty() {
            push_options(&mut item.members[0].attributes, address, arguments, arena);
        }
        Ok(Item { tokens, ..item })
    }
}

/// Any arguments in parentheses, and the item after them.
pub fn split_arguments(input: &[Token]) -> (&[Token], &[Token]) {
    let has_arguments = matches!(input.first(), Some(open) if open.is(sym::PAREN));
    input.split_at(if has_arguments { after(input, 0) } else { 0 })
}

/// The tokens of an item with an end, where neither it nor a member lies in a fragment.
fn outlined(input: &[Token]) -> (Vec<Token>, Option<Outline>) {
    let mut tokens = Vec::with_capacity(input.len() + 1);
    push_items(&mut tokens, input);
    tokens.push(Token::END);
    let Ok(outline) = Outline::read(&tokens, 0) else { return (tokens, None) };
    if matches!(tokens[outline.keyword].sym, sym::IMPL | sym::TRAIT)
        && tokens[outline.body].is(sym::BRACE)
    {
        let (range, mut members) = (contents(&tokens, outline.body), Vec::new());
        push_items(&mut members, &tokens[range.clone()]);
        if members.len() < range.len() {
            tokens = edited(&tokens[..tokens.len() - 1], &[Edit(range, members)]);
            tokens.push(Token::END);
        }
    }
    let outline = Outline::read(&tokens, 0).ok();
    (tokens, outline)
}

/// Appends `#[mbe(address(options))]`.
fn push_options(
    attributes: &mut Vec<Token>,
    address: Symbol,
    options: &[Token],
    arena: &mut Arena,
) {
    let start = attributes.len();
    attributes.extend_from_slice(&[Token::operator(sym::POUND, 0), opener(sym::BRACKET, 0)]);
    push_code(attributes, "mbe", arena);
    attributes.extend_from_slice(&[
        opener(sym::PAREN, 0),
        Token::new(Kind::Ident, address, options[0].origin),
    ]);
    attributes.extend_from_slice(options);
    close_group(attributes, start + 3);
    close_group(attributes, start + 1);
}

fn not_taken(compiled: &Compiled, tokens: &[Token], arena: &Arena) -> Error {
    let mut patterns = Vec::new();
    for &rule in &compiled.rules() {
        patterns.push(format!("`{}`", compiled.pattern_text(rule)));
    }
    let kinds = match compiled.sort {
        Sort::Derive => "a struct, an enum or a union",
        _ => "a function, an `impl` or a trait",
    };
    let (title, patterns) = (compiled.title(), listed(&patterns, "or"));
    let at = past_visibility(tokens, super::entry::past_attributes(tokens, 0));
    let message = format!("{title} can only be put on {kinds}\nnote: it takes {patterns}");
    Error::at(arena, &tokens[at..(at + 1).min(tokens.len() - 1)], message)
}
