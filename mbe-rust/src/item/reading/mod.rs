//! Reads the item that a derive or an attribute is on.

mod associated;
mod conditions;
mod fields;
mod front;
mod functions;
mod input;

pub use conditions::Conditions;
pub use input::split_arguments;

use super::as_written::AsWritten;
use super::member::Member;
use super::member_tree::MemberTree;
use super::model::Item;
use super::outline::{Outline, past_visibility};
use super::own_attributes::OwnAttributes;
use super::write::push_code;
use crate::language::{Compiled, Sort};
use crate::scan;
use crate::tokens::{
    Arena, Class, Cursor, Error, Kind, Symbol, Token, TooDeep, close_group, opener, push_group,
    sym, unwrapped,
};
use crate::util::suggest::listed;
use input::outlined;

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
        let (keyword, first_computed) = (tokens[outline.keyword], arena.len() as u32);
        let mut reader = ItemReader {
            tokens: &tokens,
            keyword,
            arena,
            conditions,
            members: Vec::new(),
            owners: Vec::new(),
            attribute_places: Vec::new(),
            inherited: Vec::new(),
        };
        match keyword.sym {
            sym::FN => reader.read_function(&outline)?,
            sym::IMPL | sym::TRAIT => reader.read_block(&outline)?,
            _ => reader.read_type(&outline)?,
        }
        let ItemReader { mut members, owners, attribute_places, inherited, .. } = reader;
        let own_attributes = OwnAttributes::new(address, inherited, &members, compiled, arena);
        if compiled.sort == Sort::Derive && !arguments.is_empty() {
            push_options(&mut members[0].attributes, address, arguments, arena);
        }
        let written = AsWritten::new(tokens, attribute_places);
        let members = MemberTree::new(members, owners, first_computed);
        Ok(Item::new(keyword, arguments.to_vec(), written, members, own_attributes))
    }
}

/// Gathers what an [`Item`] is made of.
struct ItemReader<'r> {
    /// With an end.
    tokens: &'r [Token],
    keyword: Token,
    arena: &'r mut Arena,
    conditions: &'r mut Conditions,
    /// For the [`MemberTree`].
    members: Vec<Member>,
    owners: Vec<usize>,
    /// For [`AsWritten`].
    attribute_places: Vec<usize>,
    /// For [`OwnAttributes`].
    inherited: Vec<Symbol>,
}

impl ItemReader<'_> {
    /// Adds a member of `parent`, to which the tokens in `written` belong, and gives its place.
    fn add(&mut self, parent: usize, member: Member, written: &[Token]) -> usize {
        let place = self.members.len();
        self.own(place, written);
        self.own(place, &[member.name]);
        self.members.push(Member { parent, ..member });
        if place > 0 {
            self.members[parent].children.push(place);
        }
        place
    }

    fn own(&mut self, place: usize, tokens: &[Token]) {
        let owners = &mut self.owners;
        owners.resize(self.arena.len(), 0);
        for token in tokens {
            owners[token.origin as usize] = place;
        }
    }
}

/// A type as one term.
fn type_fragment(ty: &[Token]) -> Vec<Token> {
    let (inside, mut fragment) = (unwrapped(ty), Vec::new());
    let origin = inside.first().map_or(0, |first| first.origin);
    let open = Token { content: Class::Ty.content(), ..opener(sym::FRAGMENT, origin) };
    push_group(&mut fragment, open, inside);
    fragment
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
    let at = past_visibility(Cursor::new(tokens, 0).past_attributes()).at();
    let message = format!("{title} can only be put on {kinds}\nnote: it takes {patterns}");
    Error::at(arena, &tokens[at..(at + 1).min(tokens.len() - 1)], message)
}
