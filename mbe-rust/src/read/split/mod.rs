//! Splits a block into its definitions, and compiles each with the classes that it needs.

mod constants;
mod head;
mod origin;

pub use head::{Head, begins_clause, heads};

use super::compile::compile;
use crate::language::{Compiled, Customs, Edition, Settings, Sort};
use crate::read::source::{Mistake, Read, refuse};
use crate::tokens::{
    Arena, Author, Cursor, Error, Kind, MOST_NESTING, Sealing, Symbol, Token, first_visible, sym,
    unwrapped,
};
use crate::util::loops::{SliceLoops, chained, sorted_set};
use head::{head_at, intended_name, not_a_definition, skip_definition, sort_at};
use mbe_core::{Limit, Site};
use proc_macro2::TokenStream;
use std::ops::Range;

/// One definition of a block. Its ranges are places in the block's tokens.
pub struct BlockItem {
    /// Each attribute, without `#[trace]`.
    pub attributes: Vec<Range<usize>>,
    pub visibility: Range<usize>,
    pub sort: Sort,
    pub name: usize,
    /// `None` if it, or a class that it uses, has a mistake.
    pub compiled: Option<Compiled>,
    /// Its own mistake, or else that of a class which it uses.
    pub error: Option<Error>,
    /// Other such mistakes, which do not come of that one.
    pub further_errors: Vec<Error>,
    head: Option<Head>,
    settings: Settings,
}

/// The definitions in one `extend_syntax!`.
pub struct Block {
    pub definitions: Vec<BlockItem>,
    /// Mistakes that belong to no definition.
    pub errors: Vec<Error>,
}

/// How deep delimiters may nest in a block: those of a definition and its rule are not counted.
const MOST_DELIMITERS: usize = MOST_NESTING + 2;

/// Refuses the definition at `range` if its delimiters nest too deep.
fn check_nesting(tokens: &[Token], range: Range<usize>, name: usize) -> Read<()> {
    let (mut depth, mut at) = (0, range.start);
    while range.len() > 2 * MOST_DELIMITERS && at < range.end {
        match tokens[at].kind {
            Kind::Open if depth == MOST_DELIMITERS => {
                let (name, limit) = (tokens[name].sym, Limit::Nesting(MOST_NESTING));
                let message = format!("the definition of `{name}` passes {limit}");
                return refuse(Site { start: at, end: at + 1 }, message);
            }
            Kind::Open => depth += 1,
            Kind::Close => depth -= 1,
            _ => {}
        }
        at += 1;
    }
    Ok(())
}

impl Block {
    /// The tokens of a block. What nests too deep is cut off, past the point at which `read`
    /// refuses it, so that the mistake belongs to one definition.
    pub fn flatten(definitions: TokenStream, arena: &mut Arena) -> Vec<Token> {
        arena.flatten_pruned(definitions, 4 * MOST_DELIMITERS)
    }

    /// Reads `tokens`, which end with [`Token::END`].
    pub fn read(tokens: &mut [Token], arena: &Arena, edition: Edition, customs: &Customs) -> Self {
        origin::spell_literals(tokens, arena);
        let mut block = Block { definitions: Vec::new(), errors: Vec::new() };
        let mut at = 0;
        while !tokens[at].is_close() {
            at = block.read_definition(tokens, at, arena, edition);
        }
        block.compile_all(tokens, arena, customs);
        block
    }

    /// Reads the outline of the definition at `at`, and gives the position after it.
    fn read_definition(
        &mut self,
        tokens: &[Token],
        mut at: usize,
        arena: &Arena,
        edition: Edition,
    ) -> usize {
        if tokens[at].is(sym::SEMI) {
            return at + 1;
        }
        let first = at;
        let mut settings =
            Settings { edition, traces: false, is_at_root: false, sealing: Sealing::Nothing };
        let (mut attributes, mut exported) = (Vec::new(), None);
        let cursor = |at: usize| Cursor::new(tokens, at);
        while cursor(at).is(sym::POUND) && cursor(at).next().is(sym::BRACKET) {
            let end = cursor(at).next().end();
            match &*attribute_name(&tokens[at..end]).text() {
                "trace" => settings.traces = true,
                name => {
                    if name == "macro_export" {
                        exported = Some(Site { start: at, end });
                    }
                    attributes.push(at..end);
                }
            }
            at = end;
        }
        let start = after_visibility(cursor(at));
        let visibility = at..start.at();
        let named = sort_at(start).filter(|(_, name)| name.kind() == Kind::Ident);
        let Some((sort, name)) = named.or(intended_name(start).map(|name| (Sort::Macro, name)))
        else {
            self.errors.push(located(arena, tokens, not_a_definition(start)));
            return skip_definition(start);
        };
        let name = name.at();
        settings.is_at_root = sort == Sort::MacroRules && exported.is_some();
        let mut definition = BlockItem {
            attributes,
            visibility,
            sort,
            name,
            compiled: None,
            error: None,
            further_errors: Vec::new(),
            head: None,
            settings,
        };
        let checked = head_at(start).and_then(|head| {
            check_nesting(tokens, first..head.range.end, name)?;
            definition.check_outside(tokens, exported)?;
            Ok(head)
        });
        let end = checked.as_ref().map_or_else(|_| skip_definition(start), |head| head.range.end);
        match checked {
            Ok(head) => definition.head = Some(head),
            Err(mistake) => definition.error = Some(located(arena, tokens, mistake)),
        }
        if self.definitions.any(|earlier| earlier.clashes_with(&definition, tokens)) {
            let message = format!(
                "`{}` is defined twice in this block\nhelp: put all its rules in one definition",
                tokens[name].sym
            );
            self.errors.push(Error::new(arena.span(&tokens[name]), message));
        } else {
            self.definitions.push(definition);
        }
        end
    }

    fn compile_all(&mut self, tokens: &[Token], arena: &Arena, customs: &Customs) {
        let mut is_checked = vec![false; self.definitions.len()];
        let (mut classes, mut macros) = (Vec::new(), Vec::new());
        for place in 0..self.definitions.len() {
            let is_class = self.definitions[place].sort == Sort::Class;
            if is_class { &mut classes } else { &mut macros }.push(place);
        }
        for order in 0..classes.len() {
            let class = classes[order];
            let name = |place: usize| &tokens[self.definitions[place].name];
            if classes[..order].any(|&earlier| name(earlier).is(name(class).sym)) {
                let message =
                    format!("the class `{}` is defined twice in this block", name(class).sym);
                self.definitions[class].error = Some(Error::new(arena.span(name(class)), message));
                self.definitions[class].head = None;
            }
        }
        let names: Vec<_> = classes.mapped(|&class| tokens[self.definitions[class].name].sym);
        // A class is compiled alone only if no macro has checked it.
        for &place in &chained(&[&macros, &classes]) {
            if is_checked[place] {
                continue;
            }
            let needed = self.with_classes(place, &classes, tokens);
            if let Some(&broken) = needed.find(|&p| self.definitions[p].head.is_none()) {
                self.definitions[place].error = self.definitions[broken].error.clone();
                continue;
            }
            let mut source = Vec::new();
            for &needed in &needed {
                if let Some(head) = &self.definitions[needed].head {
                    head.push_long_form(tokens, &mut source);
                }
            }
            source.push(Token::END);
            if let (Some(head), true) =
                (&self.definitions[place].head, arena.may_seal && needed.len() == 1)
            {
                let sealing = constants::of_calls(tokens, head);
                self.definitions[place].settings.sealing = sealing;
                if sealing != Sealing::Nothing {
                    source = constants::with_constants_sealed(source);
                }
            }
            origin::note_names_and_comments(&mut source, arena);
            for &checked in &needed {
                is_checked[checked] = true;
            }
            match compile(&source, Some(arena), self.definitions[place].settings, customs, &names) {
                Ok(mut compiled) => {
                    origin::note_spacing(&mut compiled, arena);
                    self.definitions[place].compiled = Some(compiled);
                }
                Err(mistakes) => {
                    let mut errors = Vec::new();
                    for mistake in &mistakes {
                        errors.push(located(arena, &source, mistake.clone()));
                    }
                    // A class has no stand-in to report them.
                    if classes.contains(&place) {
                        for error in &errors {
                            self.errors.push(error.clone());
                        }
                    }
                    self.definitions[place].error = Some(errors.remove(0));
                    self.definitions[place].further_errors = errors;
                }
            }
        }
    }

    /// A definition, and then every class that it may use, directly or not.
    fn with_classes(&self, first: usize, classes: &[usize], tokens: &[Token]) -> Vec<usize> {
        let (mut needed, mut done) = (vec![first], 0);
        while done < needed.len() && !classes.is_empty() {
            let range = self.definitions[needed[done]]
                .head
                .as_ref()
                .map_or(0..0, |head| head.range.clone());
            for at in range.start + 1..range.end {
                if !matches!(tokens[at - 1].sym, sym::COLON | sym::COMMA) {
                    continue;
                }
                let is_named =
                    |&class: &usize| tokens[self.definitions[class].name].is(tokens[at].sym);
                if let Some(class) = classes.find(is_named).filter(|c| !needed.contains(c)) {
                    needed.push(*class);
                }
            }
            done += 1;
        }
        // In the block's order, so that every macro meets the same mistake first.
        chained(&[&[first], &sorted_set(&needed[1..])])
    }
}

impl BlockItem {
    /// Whether both would import one name, whatever the configuration.
    fn clashes_with(&self, other: &BlockItem, tokens: &[Token]) -> bool {
        let is_cfg = |range: &Range<usize>| {
            matches!(attribute_name(&tokens[range.clone()]), sym::CFG | sym::CFG_ATTR)
        };
        let is_always_imported = |definition: &BlockItem| {
            matches!(definition.sort, Sort::Macro | Sort::Derive | Sort::Attribute)
                && !definition.attributes.any(is_cfg)
        };
        tokens[self.name].is(tokens[other.name].sym)
            && is_always_imported(self)
            && is_always_imported(other)
    }

    /// Checks the attributes and the visibility.
    fn check_outside(&self, tokens: &[Token], exported: Option<Site>) -> Read<()> {
        let visibility = Site { start: self.visibility.start, end: self.visibility.end };
        let has_visibility = !unwrapped(&tokens[self.visibility.clone()]).is_empty();
        let not_docs =
            self.attributes.find(|range| attribute_name(&tokens[range.clone()]) != sym::DOC);
        match (self.sort, exported, not_docs) {
            (Sort::MacroRules, ..) if has_visibility => refuse(
                visibility,
                "a `macro_rules!` takes no visibility\nhelp: put `#[macro_export]` on it to export it",
            ),
            (Sort::Class, ..) if has_visibility => refuse(
                visibility,
                "a class is visible in its own block alone\nhelp: remove this; the macros that use the class can still be `pub`",
            ),
            (Sort::Class, _, Some(range)) => refuse(
                Site { start: range.start, end: range.end },
                "a class takes no attributes but docs\nhelp: put this on the macros that use the class",
            ),
            (Sort::Macro | Sort::Derive | Sort::Attribute, Some(site), _) => refuse(
                site,
                "`#[macro_export]` is for `macro_rules!`\nhelp: write `pub` before the definition instead",
            ),
            _ => Ok(()),
        }
    }
}

/// Compiles one definition that has no attributes, no visibility and no classes.
pub fn compile_alone(
    source: &mut [Token],
    arena: &Arena,
    settings: Settings,
) -> Result<Compiled, Error> {
    origin::spell_literals(source, arena);
    compile(source, Some(arena), settings, &Customs::default(), &[])
        .map_err(|mut mistakes| located(arena, source, mistakes.remove(0)))
}

fn after_visibility(mut at: Cursor) -> Cursor {
    if at.eat(sym::PUB) {
        at.eat(sym::PAREN);
    } else if at.is(sym::FRAGMENT)
        && matches!(unwrapped(at.term()), [] | [Token { sym: sym::PUB, .. }, ..])
    {
        at.bump();
    }
    at
}

/// The first word of an attribute, which is given from its `#`.
pub fn attribute_name(attribute: &[Token]) -> Symbol {
    first_visible(&attribute[2..]).unwrap_or(&Token::END).sym
}

fn located(arena: &Arena, tokens: &[Token], mistake: Mistake) -> Error {
    // Only some names of a definition have their author noted.
    let at_fault = tokens[mistake.site.start..mistake.site.end]
        .mapped(|token| Token { author: Author::CALLER, ..*token });
    Error::at(arena, &at_fault, mistake.message)
}
