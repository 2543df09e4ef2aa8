//! Folds a flat run of terms, groups and ellipses into nested repetitions.

use crate::node::{Count, Language, Node, Repeat, Separator, Site};
use crate::rule::{DEEPEST, DefinitionError, Problem};

/// How far back an ellipsis reaches when no group stands directly before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    /// One term.
    Term,
    /// Back to the last [`Reader::boundary`] of this rank or a higher one.
    Item(u8),
}

/// Reads the contents of one list, from left to right.
///
/// The front end says what each token is; this decides what each ellipsis repeats. For
/// `a <b c> ...` it is told `term(a)`, `open_group`, `term(b)`, `term(c)`, `close_group`,
/// `ellipsis`, and gives `a` and a repetition of `b c`.
pub struct Reader<L: Language> {
    current: Group<L>,
    outer: Vec<Group<L>>,
    /// A group that was just closed, and waits for its ellipsis.
    closed: Option<Group<L>>,
}

/// The list itself, or a group in it.
struct Group<L: Language> {
    opener: Site,
    nodes: Vec<Node<L>>,
    /// Where each of `nodes` starts.
    starts: Vec<usize>,
    /// The rank of each boundary, and how many nodes stand before it.
    boundaries: Vec<(u8, usize)>,
    /// How many boundaries there were when each open nest began.
    nests: Vec<usize>,
}

impl<L: Language> Group<L> {
    fn new(opener: Site) -> Self {
        Group { opener, nodes: vec![], starts: vec![], boundaries: vec![], nests: vec![] }
    }

    fn start_of(&self, reach: Reach) -> Option<usize> {
        let last = self.nodes.len().checked_sub(1)?;
        let Reach::Item(rank) = reach else { return Some(last) };
        let mut boundaries = &*self.boundaries;
        let start = loop {
            match boundaries {
                [] => break 0,
                [.., (own, start)] if *own >= rank => break *start,
                [earlier @ .., _] => boundaries = earlier,
            }
        };
        match start {
            start if start <= last => Some(start),
            // An empty item flattens the repetition before it.
            _ => matches!(self.nodes[last], Node::Repeat(_)).then_some(last),
        }
    }
}

impl<L: Language> Default for Reader<L> {
    fn default() -> Self {
        Reader { current: Group::new(Site::default()), outer: Vec::new(), closed: None }
    }
}

impl<L: Language> Reader<L> {
    /// Adds a term.
    pub fn term(&mut self, node: Node<L>, site: Site) -> Result<(), DefinitionError> {
        self.refuse_idle_group()?;
        self.current.nodes.push(node);
        self.current.starts.push(site.start);
        Ok(())
    }

    /// Starts a group, as `<` does.
    pub fn open_group(&mut self, site: Site) -> Result<(), DefinitionError> {
        self.refuse_idle_group()?;
        self.outer.push(std::mem::replace(&mut self.current, Group::new(site)));
        Ok(())
    }

    /// Ends a group, as `>` does. An ellipsis or [`Reader::optional`] must come next.
    pub fn close_group(&mut self, site: Site) -> Result<(), DefinitionError> {
        self.refuse_idle_group()?;
        let outer = self.outer.pop().ok_or(DefinitionError::new(Problem::UnmatchedGroup, site))?;
        self.closed = Some(std::mem::replace(&mut self.current, outer));
        Ok(())
    }

    /// Marks the start of an item, for ellipses that reach back to `rank` or lower.
    pub fn boundary(&mut self, rank: u8) {
        self.current.boundaries.push((rank, self.current.nodes.len()));
    }

    /// Starts a stretch whose boundaries are forgotten at [`Reader::close_nest`], such as the
    /// inside of brackets that the tree does not treat as a list.
    pub fn open_nest(&mut self) {
        self.current.nests.push(self.current.boundaries.len());
    }

    /// Ends the stretch that [`Reader::open_nest`] began.
    pub fn close_nest(&mut self) {
        if let Some(count) = self.current.nests.pop() {
            self.current.boundaries.truncate(count);
        }
    }

    /// What an ellipsis would repeat now, with where each node starts; `None` after a group.
    pub fn reached(&self, reach: Reach) -> Option<(&[Node<L>], &[usize])> {
        let start = self.current.start_of(reach).filter(|_| self.closed.is_none())?;
        Some((&self.current.nodes[start..], &self.current.starts[start..]))
    }

    /// Repeats the group just closed, or else what `reach` takes in.
    pub fn ellipsis(
        &mut self,
        reach: Reach,
        separator: Option<Separator<L>>,
        site: Site,
    ) -> Result<(), DefinitionError> {
        self.repeat(reach, Count::Any, separator, site)
    }

    /// Makes optional the group just closed, or else the last term.
    pub fn optional(&mut self, site: Site) -> Result<(), DefinitionError> {
        self.repeat(Reach::Term, Count::AtMostOne, None, site)
    }

    /// The nodes that were read.
    pub fn finish(self) -> Result<Vec<Node<L>>, DefinitionError> {
        self.refuse_idle_group()?;
        if !self.outer.is_empty() {
            return Err(DefinitionError::new(Problem::UnmatchedGroup, self.current.opener));
        }
        Ok(self.current.nodes)
    }

    fn repeat(
        &mut self,
        reach: Reach,
        count: Count,
        separator: Option<Separator<L>>,
        site: Site,
    ) -> Result<(), DefinitionError> {
        let current = &mut self.current;
        let (body, start) = match (self.closed.take(), current.start_of(reach)) {
            (Some(group), _) => (group.nodes, group.opener.start),
            (None, Some(first)) => (current.nodes.split_off(first), current.starts[first]),
            (None, None) => (Vec::new(), site.start),
        };
        if body.is_empty() {
            return Err(DefinitionError::new(Problem::NothingBeforeEllipsis, site));
        }
        if repetition_depth(&body) >= DEEPEST {
            return Err(DefinitionError::new(Problem::TooDeep, site));
        }
        let kept = current.nodes.len();
        current.starts.truncate(kept);
        while matches!(current.boundaries.last(), Some(boundary) if boundary.1 > kept) {
            current.boundaries.pop();
        }
        let site = Site { start, end: site.end };
        self.term(Repeat { count, separator, ..Repeat::new(body, site) }.into(), site)
    }

    fn refuse_idle_group(&self) -> Result<(), DefinitionError> {
        match &self.closed {
            Some(group) => Err(DefinitionError::new(Problem::GroupWithoutEllipsis, group.opener)),
            None => Ok(()),
        }
    }
}

fn repetition_depth<L: Language>(nodes: &[Node<L>]) -> usize {
    let mut deepest = 0;
    for node in nodes {
        let own = matches!(node, Node::Repeat(_)) as usize;
        deepest = deepest.max(own + repetition_depth(node.children()));
    }
    deepest
}
