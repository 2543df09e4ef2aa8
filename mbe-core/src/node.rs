//! The tree that patterns and templates share.

/// The types that a front end's rules are made of.
pub trait Language: Sized {
    /// A fixed token: in a pattern it matches itself, in a template it is copied.
    type Leaf: Clone + PartialEq;
    /// What tells one kind of list from another.
    type Delimiter: Clone;
    /// What a variable can be declared to take, where the front end finds its end.
    type Class: Clone;
    /// Something that the front end computes in a template or a guard.
    type Form;

    /// Whether the class can match no input at all.
    fn may_be_empty(_class: &Self::Class) -> bool {
        false
    }

    /// Whether the class ends a repetition before it as a fixed token does, wherever
    /// [`Host::begins`](crate::Host::begins) finds it.
    fn ends_repetition(_class: &Self::Class) -> bool {
        false
    }

    /// Whether a repetition of just a token and a list of this class, like Rust's `#[a] ...`, gets
    /// only what the more particular ones before it leave.
    fn takes_leftovers(_class: &Self::Class) -> bool {
        false
    }

    /// Whether `wide` takes whatever `narrow` does, and more. `None` stands for an item with
    /// fixed tokens. In `a, ..., b, ...`, a wide `b` then gets only what `a` leaves.
    fn includes(_wide: &Self::Class, _narrow: Option<&Self::Class>) -> bool {
        false
    }

    /// Whether a repetition of this class that ends a list may be taken in one piece, with
    /// [`Host::rest`](crate::Host::rest), when the rule only ever copies it in one piece.
    fn takes_rest(_class: &Self::Class) -> bool {
        false
    }
}

/// A stretch of a definition, in the front end's own numbering. The core only hands it back.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Site {
    /// Where it starts.
    pub start: usize,
    /// Just after where it ends.
    pub end: usize,
}

/// One element of a pattern or a template.
pub enum Node<L: Language> {
    /// A fixed token.
    Leaf(L::Leaf),
    /// A delimited list.
    List(L::Delimiter, Vec<Node<L>>),
    /// A variable: bound in a pattern, replaced in a template.
    Variable(Use),
    /// An ellipsis or an optional group.
    Repeat(Box<Repeat<L>>),
    /// A computed form and its arguments. Patterns may not hold one.
    Form(L::Form, Vec<Node<L>>),
}

impl<L: Language> Node<L> {
    /// The variable numbered `variable` in [`Rule::variables`](crate::Rule::variables).
    pub fn variable(variable: usize, site: Site) -> Self {
        Node::Variable(Use::new(variable, site, Need::Value))
    }

    /// The nodes directly inside this one.
    pub fn children(&self) -> &[Node<L>] {
        match self {
            Node::Leaf(_) | Node::Variable(_) => &[],
            Node::List(_, nodes) | Node::Form(_, nodes) => nodes,
            Node::Repeat(repeat) => &repeat.body,
        }
    }
}

impl<L: Language> From<Repeat<L>> for Node<L> {
    fn from(repeat: Repeat<L>) -> Self {
        Node::Repeat(Box::new(repeat))
    }
}

/// One mention of a variable.
#[derive(Clone, Debug)]
pub struct Use {
    /// Its number in [`Rule::variables`](crate::Rule::variables).
    pub variable: usize,
    /// Where it is mentioned.
    pub site: Site,
    /// What a template wants of it.
    pub need: Need,
    pub(crate) cursor: usize,
}

impl Use {
    /// A mention of `variable` at `site`.
    pub fn new(variable: usize, site: Site, need: Need) -> Self {
        Use { variable, site, need, cursor: 0 }
    }

    /// In a template of a [`Grammar`](crate::Grammar), the [`Driver::cursor`] whose round this
    /// mention reads; 0 if it reads the whole match.
    pub fn cursor(&self) -> usize {
        self.cursor
    }
}

/// What a template wants of a variable. Only [`Need::Value`] writes anything.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Need {
    /// What it matched, so it must stand under all its repetitions.
    Value,
    /// That its repetitions are stepped through, less this many of the innermost.
    Rounds(usize),
    /// That it drives whichever repetitions it stands under.
    Drive,
}

/// A repeated or optional stretch.
pub struct Repeat<L: Language> {
    /// What is repeated.
    pub body: Vec<Node<L>>,
    /// The body and its ellipsis.
    pub site: Site,
    /// How many rounds there may be.
    pub count: Count,
    /// What stands between rounds.
    pub separator: Option<Separator<L>>,
    /// In a template, what decides the rounds.
    pub drive: Drive,
    /// In a pattern, a variable that is bound to nothing in each round, whatever it is declared to
    /// take. With it a template can follow a repetition that holds no other.
    pub marker: Option<usize>,
    /// The cursors to advance, for each level that this steps through.
    pub(crate) levels: Vec<Vec<Driver>>,
}

impl<L: Language> Repeat<L> {
    /// Zero or more rounds of `body`, with no separator.
    pub fn new(body: Vec<Node<L>>, site: Site) -> Self {
        let (count, drive) = (Count::Any, Drive::Contents);
        Repeat { body, site, count, separator: None, drive, marker: None, levels: Vec::new() }
    }

    /// In a template of a [`Grammar`](crate::Grammar), what this steps through, for each of its
    /// levels. A level is empty if its variable is captured whole. With this a front end can
    /// translate a rule into code of its own.
    pub fn drivers(&self) -> &[Vec<Driver>] {
        &self.levels
    }

    /// Whether it needs a round, or if it is of any order, an item.
    pub(crate) fn is_required(&self) -> bool {
        let mut is_required = self.count.is_required();
        if self.count == Count::AnyOrder {
            for item in &self.body {
                is_required |= matches!(item, Node::Repeat(item) if item.count.is_required());
            }
        }
        is_required
    }
}

/// A cursor that an ellipsis advances.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Driver {
    /// Its number, which [`Use::cursor`] gives for the mentions that read it.
    pub cursor: usize,
    /// The cursor of the enclosing repetition; cursor 0 is the whole match.
    pub parent: usize,
    /// The repetition of the pattern, counting them in the order in which they open.
    pub repetition: usize,
    /// A variable to name in errors.
    pub variable: usize,
}

/// How many rounds a repetition may have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Count {
    /// Zero or more.
    Any,
    /// One or more.
    AtLeastOne,
    /// Zero or one. In a template, only variables that are optional themselves drive it.
    AtMostOne,
    /// Zero or one, merely tolerated: it ends no repetition early, and no error asks for it.
    Spare,
    /// Exactly one: an item of [`Count::AnyOrder`] that must be there.
    Once,
    /// In a pattern, the body is a list of *items* that may come in any order, with the separator
    /// between them. Each is a [`Repeat`] whose count says how often it may come, and whose own
    /// separator is ignored. No item matches nothing, and as many are taken as can be.
    AnyOrder,
}

impl Count {
    /// Whether a variable inside stands one repetition deeper.
    pub fn adds_depth(self) -> bool {
        !matches!(self, Count::Once | Count::AnyOrder)
    }

    pub(crate) fn is_required(self) -> bool {
        matches!(self, Count::Once | Count::AtLeastOne)
    }
}

/// What decides the rounds of a repetition in a template.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Drive {
    /// The variables in its body.
    Contents,
    /// The variables in its body, through every level that they have left.
    Flattened,
    /// The next repetition of this variable. Unrelated variables are not affected.
    Variable(usize),
    /// The innermost optional around this variable. Unrelated variables are not affected.
    Optional(usize),
    /// As `Variable`, for several variables in step. The body begins with this many mentions of
    /// them, each with [`Need::Drive`].
    Together(usize),
}

/// What stands between the rounds of a repetition.
pub struct Separator<L: Language> {
    /// The token.
    pub leaf: L::Leaf,
    /// How it behaves at the edges.
    pub joining: Joining,
}

/// How a separator behaves. To *absorb* is to do without one neighbouring copy of the separator
/// when there are no rounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Joining {
    /// Between all rounds, even empty ones.
    Strict,
    /// Between the rounds that hold something.
    Between,
    /// As `Between`, and absorbs.
    Operator,
    /// As `Operator`, and a pattern accepts one after the last round.
    List,
    /// As `List` in a pattern; a template ends every round with it.
    Terminator,
}

impl Joining {
    pub(crate) fn absorbs(self) -> bool {
        !matches!(self, Joining::Strict | Joining::Between)
    }

    pub(crate) fn may_trail(self) -> bool {
        matches!(self, Joining::List | Joining::Terminator)
    }
}
