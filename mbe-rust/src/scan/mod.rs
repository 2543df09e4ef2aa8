//! Finds where a fragment ends, without building its tree.
//!
//! Each scanner is a recursive descent that *marks* every position at which what it has read
//! is complete. It stops at the first token that does not fit, and the last mark is the longest
//! stretch that parses. The earlier marks are where the fragment may give back.
//!
//! The same scanners say what role each token of a program has: see [`Syntax`].

mod expr;
mod item;
mod nesting;
mod notes;
mod pat;
mod syntax;
mod ty;

use crate::tokens::MOST_NESTING;
pub use expr::{Precedence, Shape, binary_precedence};
pub use nesting::too_deep;
pub use syntax::{Construct, ConstructKind, Inside, Role, Syntax};

use crate::tokens::{Class, Content, Kind, Symbol, Token, after, sym};
use crate::util::loops::SliceLoops;

/// How many fragments deep the contents of a fragment are still checked.
const MOST_FRAGMENT_NESTING: usize = 16;
/// After this much work they are not checked either. Each level may be tried as two classes.
const MOST_FRAGMENT_WORK: usize = 1 << 20;

pub struct Scanner<'t> {
    /// They end with a `Close`, at which every scanner stops.
    tokens: &'t [Token],
    at: usize,
    longest: Option<usize>,
    /// Every mark and binary operator, if they are wanted.
    places: Option<Places>,
    /// Where to take notes, if anywhere.
    syntax: Option<&'t mut Syntax>,
    /// Whether an item here belongs to an `impl` or a trait.
    is_member: bool,
    /// How many brackets and conditions are open. Nothing is complete inside one.
    pending: u32,
    depth: usize,
    fragment_depth: usize,
    /// Whether `async`, `await`, `dyn` and `try` may be names, as in edition 2015.
    pub old_names: bool,
    /// Whether a fragment's class settles what it is, as in `macro_rules!`.
    pub trusts_classes: bool,
    /// Where the nesting passed its limit.
    pub too_deep: Option<usize>,
    /// The tokens that were looked at.
    pub work: usize,
    /// What the last expression was like.
    pub shape: Shape,
}

#[derive(Default)]
struct Places {
    marks: Vec<usize>,
    /// Binary operators, each with its precedence if it could be the root.
    operators: Vec<(usize, Option<Precedence>)>,
}

impl<'t> Scanner<'t> {
    pub fn new(tokens: &'t [Token], at: usize) -> Self {
        Scanner {
            tokens,
            at,
            longest: None,
            places: None,
            syntax: None,
            is_member: false,
            pending: 0,
            depth: 0,
            fragment_depth: 0,
            old_names: false,
            trusts_classes: false,
            too_deep: None,
            work: 0,
            shape: Shape::ATOM,
        }
    }

    /// The end of the longest stretch of `class`.
    pub fn longest(&mut self, class: Class) -> Option<usize> {
        let _complete = match class {
            // rustc starts no fragment at `become`.
            Class::Expr | Class::Expr2021 if self.is(sym::BECOME) => false,
            Class::Expr => self.expr(true),
            Class::Expr2021 => {
                !matches!(self.sym(), sym::UNDERSCORE | sym::CONST) && self.expr(true)
            }
            Class::Ty => self.ty(true),
            Class::Path => (self.eat_fragment(Class::Path) && self.mark()) || self.plain_path(true),
            // rustc starts no pattern at `!`. Nor does it at `..=`, which only `macro_rules!` keeps.
            Class::Pat | Class::PatParam
                if self.is(sym::BANG) || (self.trusts_classes && self.is(sym::DOT_DOT_EQ)) =>
            {
                false
            }
            Class::Pat => self.pattern(),
            Class::PatParam => self.alternative(),
            Class::Block => self.block() && self.mark(),
            Class::Literal => self.literal() && self.mark(),
            Class::Ident => self.is_kind(Kind::Ident) && !self.is(sym::UNDERSCORE) && self.take(),
            Class::Lifetime => self.is_kind(Kind::Lifetime) && self.take(),
            Class::Term | Class::Terms => !self.token().is_close() && self.take(),
            Class::Rest => self.skip_to_end() && self.mark(),
            Class::Attribute => !self.token().is_close() && self.skip_to_end() && self.mark(),
            Class::Item => self.item(),
            Class::Stmt => self.statement(),
            Class::Meta => self.meta(),
            Class::Vis => self.mark() && self.visibility(),
            Class::Generics => self.mark() && self.generic_parameters() && self.mark(),
            Class::WhereClause => self.mark() && self.where_clause(),
            Class::Bounds => self.eat_fragment(Class::Bounds) && self.mark() || self.bounds(true),
        };
        self.longest
    }

    /// The ends of the shorter stretches of `class`, longest first.
    pub fn shorter(&mut self, class: Class) -> Vec<usize> {
        self.places = Some(Places::default());
        let longest = self.longest(class).unwrap_or(0);
        let Places { marks, operators } = self.places.take().unwrap_or_default();
        let operators = operators.filtered(|operator| operator.0 < longest);
        let roots = expr::roots(self.tokens, &operators);
        let (operators, mut ends) = (operators.mapped(|operator| operator.0), Vec::new());
        for &end in marks.iter().rev() {
            let may_end =
                operators.binary_search(&end).is_err() || roots.binary_search(&end).is_ok();
            if end < longest && may_end && !matches!(ends[..], [.., last] if last == end) {
                ends.push(end);
            }
        }
        ends
    }

    /// Whether the contents of the fragment at `at` are one `class`, whatever it claims to be.
    /// Leaves their shape in `shape`.
    pub fn holds(&mut self, at: usize, class: Class) -> bool {
        let mut inner = Scanner {
            depth: self.depth,
            work: self.work + 2,
            fragment_depth: self.fragment_depth + 1,
            old_names: self.old_names,
            trusts_classes: self.trusts_classes,
            ..Scanner::new(self.tokens, at + 1)
        };
        let holds = inner.longest(class) == Some(after(self.tokens, at) - 1);
        self.work = inner.work;
        self.too_deep = self.too_deep.or(inner.too_deep);
        self.shape = inner.shape;
        holds
    }

    /// Whether a fragment stands here that can serve as `class`.
    fn is_fragment(&mut self, class: Class) -> bool {
        if !self.is(sym::FRAGMENT) {
            return false;
        }
        let content = self.token().content;
        if let Content::Known(known) = content {
            match (class, known) {
                (Class::Expr, Class::Expr | Class::Expr2021 | Class::Literal | Class::Block)
                | (Class::Expr | Class::Ty | Class::Pat, Class::Path)
                | (Class::Pat, Class::PatParam | Class::Literal)
                | (Class::Stmt, Class::Item) => return true,
                _ if class == known => return true,
                (Class::Pat, Class::Expr | Class::Expr2021) if self.trusts_classes => return true,
                // rustc looks at the contents in these cases alone.
                (Class::Literal | Class::Pat, Class::Expr | Class::Expr2021)
                | (Class::Path | Class::Meta, Class::Ty | Class::Path) => {}
                _ if self.trusts_classes => return false,
                _ => {}
            }
        }
        if self.fragment_depth >= MOST_FRAGMENT_NESTING
            || (self.fragment_depth > 1 && self.work > MOST_FRAGMENT_WORK)
        {
            return content == Content::Unknown;
        }
        let shape = self.shape;
        let holds = self.holds(self.at, class);
        self.shape = shape;
        holds
    }

    fn eat_fragment(&mut self, class: Class) -> bool {
        self.is_fragment(class) && self.skip(Inside::Fragment(class))
    }

    #[inline(always)]
    fn token(&self) -> &'t Token {
        &self.tokens[self.at]
    }

    #[inline(always)]
    fn sym(&self) -> Symbol {
        self.tokens[self.at].sym
    }

    #[inline(always)]
    fn is(&self, sym: Symbol) -> bool {
        self.tokens[self.at].sym.0 == sym.0
    }

    #[inline(always)]
    fn is_kind(&self, kind: Kind) -> bool {
        self.tokens[self.at].kind as u8 == kind as u8
    }

    /// The term after this one, or the end.
    fn next(&self) -> &'t Token {
        if self.token().is_close() {
            self.token()
        } else {
            &self.tokens[after(self.tokens, self.at)]
        }
    }

    /// Passes one term. Like `mark`, it gives `true` so that it can stand in a chain of `&&`.
    #[inline(always)]
    fn bump(&mut self) -> bool {
        self.at += self.tokens[self.at].width as usize;
        self.work += 1;
        true
    }

    fn mark(&mut self) -> bool {
        if self.pending == 0 {
            self.longest = Some(self.at);
            if let Some(places) = &mut self.places {
                places.marks.push(self.at);
            }
        }
        true
    }

    fn take(&mut self) -> bool {
        self.bump() && self.mark()
    }

    fn eat(&mut self, sym: Symbol) -> bool {
        self.is(sym) && self.bump()
    }

    fn eat_kind(&mut self, kind: Kind) -> bool {
        self.is_kind(kind) && self.bump()
    }

    /// Passes one character, which may be the first of a longer operator.
    fn eat_char(&mut self, ch: u8) -> bool {
        let fits = self.is_kind(Kind::Punct) && self.token().ch == ch;
        self.at += fits as usize;
        self.work += 1;
        fits
    }

    fn skip_to_end(&mut self) -> bool {
        while !self.token().is_close() {
            self.bump();
        }
        true
    }

    /// An identifier that can name something.
    fn at_identifier(&self) -> bool {
        let token = self.token();
        matches!(token.kind, Kind::Ident)
            && (!token.sym.is_reserved() || (self.old_names && token.sym.is_new_in_2018()))
    }

    fn is_segment(&self) -> bool {
        self.at_identifier() || self.sym().is_path_keyword()
    }

    /// Runs `scan` one level deeper.
    fn deeper(&mut self, scan: fn(&mut Self) -> bool) -> bool {
        let fits = self.deepen() && scan(self);
        self.depth -= 1;
        fits
    }

    fn deepen(&mut self) -> bool {
        self.depth += 1;
        if self.depth > MOST_NESTING {
            self.too_deep.get_or_insert(self.at);
        }
        self.depth <= MOST_NESTING
    }

    /// Runs `scan` one level deeper, on something that more must follow.
    fn deeper_part(&mut self, scan: fn(&mut Self) -> bool) -> bool {
        let fits = self.deepen() && self.part(scan);
        self.depth -= 1;
        fits
    }

    /// Runs `scan` on something that more must follow, so that no end inside it is marked.
    fn part(&mut self, scan: fn(&mut Self) -> bool) -> bool {
        self.pending += 1;
        let shape = self.shape;
        let fits = scan(self);
        self.shape = shape;
        self.pending -= 1;
        fits
    }

    /// Passes the group that stands here if `scan` reads all its contents.
    fn group(&mut self, scan: fn(&mut Self) -> bool) -> bool {
        let end = after(self.tokens, self.at);
        self.at += 1;
        self.work += 2;
        let fits = self.deeper_part(scan) && self.at + 1 == end;
        self.at = end;
        fits
    }

    /// Reads items with commas between, up to the end of the group.
    fn list(&mut self, item: fn(&mut Self) -> bool) -> bool {
        while !self.token().is_close() {
            if !item(self) || !(self.eat(sym::COMMA) || self.token().is_close()) {
                return false;
            }
        }
        true
    }

    fn attributes(&mut self) -> bool {
        while self.is(sym::POUND) && self.next().is(sym::BRACKET) {
            self.bump();
            self.bump();
        }
        true
    }

    fn braces(&mut self, inside: Inside) -> bool {
        self.is(sym::BRACE) && self.skip(inside)
    }

    fn block(&mut self) -> bool {
        self.braces(Inside::Statements) || self.eat_fragment(Class::Block)
    }

    fn literal(&mut self) -> bool {
        self.eat(sym::MINUS);
        self.eat_kind(Kind::Literal)
            || self.eat(sym::TRUE)
            || self.eat(sym::FALSE)
            || self.eat_fragment(Class::Literal)
    }

    /// Passes `!` and its group, if they stand here.
    fn macro_arguments(&mut self) -> bool {
        self.is(sym::BANG) && self.next().is_delimiter() && self.skip_macro()
    }
}

/// Whether rustc lets this token follow a `vis`: a comma, a word or the start of a type.
pub fn may_follow_visibility(token: &Token) -> bool {
    match token.kind {
        Kind::Ident | Kind::Lifetime => true,
        Kind::Open => !token.is(sym::BRACE),
        Kind::Literal | Kind::Close => false,
        Kind::Punct => matches!(
            token.sym,
            sym::COMMA
                | sym::BANG
                | sym::STAR
                | sym::AND
                | sym::AND_AND
                | sym::QUESTION
                | sym::LT
                | sym::SHL
                | sym::PATH_SEP
        ),
    }
}

/// Where the list element at `at` ends: at a comma, or at the end of the list. Adds the tokens
/// that were looked at to `work`.
pub fn element_end(tokens: &[Token], mut at: usize, work: &mut usize) -> usize {
    let is_end = |at: usize| tokens[at].is(sym::COMMA) || tokens[at].is_close();
    let mut longest = |class: Class, at: usize| {
        let mut scanner = Scanner::new(tokens, at);
        let end = scanner.longest(class);
        *work += 2 + scanner.work;
        end
    };
    if !is_end(at) && !is_end(after(tokens, at)) {
        for &class in &[Class::Ty, Class::Expr] {
            if let Some(end) = longest(class, at).filter(|&end| is_end(end)) {
                return end;
            }
        }
    }
    // Something like `name: Map<K, V>`: a type may start at any name.
    while !is_end(at) {
        let generic = if tokens[at].is_name() { longest(Class::Path, at) } else { None };
        at = generic.unwrap_or(after(tokens, at));
    }
    at
}
