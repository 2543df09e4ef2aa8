//! Decides, at the definition, which ellipsis steps through which repetition.
//!
//! Take the pattern `r ... ; c ...` and the template `(r [r c ...]) ...`, where the inner
//! ellipsis covers `r c`. All three mentions first follow the outermost ellipsis. That leaves
//! the inner one with nothing, so mentions under it must move inward. The inner `r` stays,
//! because the outer ellipsis steps through its repetition anyway, and `c` moves.
//!
//! The result is a *cursor* for each pair of ellipsis and repetition. While transcribing, a
//! cursor holds the number of the current round, and a mention reads the cursor of its innermost
//! repetition.

use crate::layout::Layout;
use crate::node::{Count, Drive, Driver, Language, Need, Node, Repeat, Site, Use};
use crate::rule::{DefinitionError, Problem, Takes, Variable};
use std::ops::Range;

/// One level of one template repetition.
struct Loop {
    site: Site,
    steps: Steps,
    /// The repetitions that it steps through, if it names them.
    named: Vec<usize>,
    /// Whether mentions left it, or passed it by, for an inner loop.
    deserted: bool,
    drivers: Vec<Driver>,
}

#[derive(Clone, Copy, PartialEq)]
enum Steps {
    Any,
    Optionals,
    Named,
}

struct Mention {
    variable: usize,
    /// The loops around it, outermost first.
    around: Vec<usize>,
    /// For each of its repetitions that is stepped through, an index into `around`.
    follows: Vec<usize>,
    /// It names the repetition of a loop, and cannot move.
    is_subject: bool,
    /// It is all that a plain ellipsis holds.
    is_alone: bool,
    cursor: usize,
}

/// The analysis of all the templates of one rule. Each is given to `read`, and then, in the same
/// order, to `annotate`.
#[derive(Default)]
pub(crate) struct Depths {
    loops: Vec<Loop>,
    mentions: Vec<Mention>,
    around: Vec<usize>,
    /// Inner loops before outer: each one's number, its index in `around`, and its mentions.
    closed: Vec<(usize, usize, Range<usize>)>,
    /// How many loops each repetition became.
    level_counts: Vec<usize>,
    annotated: Annotated,
    pub cursors: usize,
}

#[derive(Default)]
struct Annotated {
    loops: usize,
    mentions: usize,
    repeats: usize,
}

struct Context<'a, L: Language> {
    layout: &'a Layout,
    variables: &'a [Variable<L>],
}

impl<L: Language> Context<'_, L> {
    fn name(&self, variable: usize) -> String {
        self.variables[variable].name.clone()
    }

    fn path(&self, variable: usize, site: Site) -> Result<&[usize], DefinitionError> {
        match self.layout.paths.get(variable) {
            Some(Some(path)) => Ok(path),
            Some(None) => Err(DefinitionError::new(Problem::Unbound(self.name(variable)), site)),
            None => Err(DefinitionError::new(Problem::UnknownNumber, site)),
        }
    }

    /// The repetitions that must be stepped through for this mention.
    fn needed(&self, mention: &Use) -> Result<&[usize], DefinitionError> {
        let path = self.path(mention.variable, mention.site)?;
        match mention.need {
            Need::Rounds(less) if less >= path.len() => {
                let problem = Problem::NotRepeated(self.name(mention.variable));
                Err(DefinitionError::new(problem, mention.site))
            }
            Need::Rounds(less) => Ok(&path[..path.len() - less]),
            Need::Value | Need::Drive => Ok(path),
        }
    }
}

impl Depths {
    pub fn read<L: Language>(
        &mut self,
        nodes: &[Node<L>],
        layout: &Layout,
        variables: &[Variable<L>],
    ) -> Result<(), DefinitionError> {
        self.visit(nodes, &Context { layout, variables })?;
        for place in 0..self.closed.len() {
            let (number, index, inside) = self.closed[place].clone();
            self.feed(number, index, inside, layout)?;
        }
        self.closed.clear();
        Ok(())
    }

    /// The variables mentioned so far whose class has rules, in order.
    pub fn classes_mentioned<L: Language>(&self, variables: &[Variable<L>]) -> Vec<usize> {
        let (mut is_mentioned, mut found) = (vec![false; variables.len()], Vec::new());
        for mention in &self.mentions {
            is_mentioned[mention.variable] = true;
        }
        for variable in 0..variables.len() {
            if is_mentioned[variable] && matches!(variables[variable].takes, Takes::Rules(_)) {
                found.push(variable);
            }
        }
        found
    }

    fn visit<L: Language>(
        &mut self,
        nodes: &[Node<L>],
        context: &Context<L>,
    ) -> Result<(), DefinitionError> {
        for node in nodes {
            match node {
                Node::Variable(mention) => {
                    self.place(mention, context.needed(mention)?, context)?
                }
                Node::Repeat(repeat) => {
                    self.visit_repeat(repeat, is_plain_copy(repeat), context)?
                }
                Node::Form(_, arguments) => {
                    for argument in arguments {
                        match argument {
                            // The form may step through it, and then needs each round.
                            Node::Repeat(repeat) => self.visit_repeat(repeat, false, context)?,
                            other => self.visit(std::slice::from_ref(other), context)?,
                        }
                    }
                }
                other => self.visit(other.children(), context)?,
            }
        }
        Ok(())
    }

    fn visit_repeat<L: Language>(
        &mut self,
        repeat: &Repeat<L>,
        is_copy: bool,
        context: &Context<L>,
    ) -> Result<(), DefinitionError> {
        let (outside, first_mention) = (self.around.len(), self.mentions.len());
        match repeat.drive {
            Drive::Contents if repeat.count == Count::AtMostOne => {
                self.open(Steps::Optionals, repeat.site);
            }
            Drive::Contents => self.open(Steps::Any, repeat.site),
            Drive::Flattened => {
                for _ in 0..self.levels_left(&repeat.body, 0, context)?.max(1) {
                    self.open(Steps::Any, repeat.site);
                }
            }
            Drive::Variable(subject) | Drive::Optional(subject) => {
                self.open_for_subject(repeat, subject, context)?;
            }
            Drive::Together(count) => self.open_together(repeat, count, context)?,
        }
        self.level_counts.push(self.around.len() - outside);
        self.visit(&repeat.body, context)?;
        if let Drive::Together(count) = repeat.drive {
            for subject in &mut self.mentions[first_mention..first_mention + count] {
                subject.is_subject = true;
            }
        }
        if is_copy {
            self.mentions[first_mention].is_alone = true;
        }
        for index in (outside..self.around.len()).rev() {
            self.closed.push((self.around[index], index, first_mention..self.mentions.len()));
        }
        self.around.truncate(outside);
        Ok(())
    }

    fn open(&mut self, steps: Steps, site: Site) {
        self.around.push(self.loops.len());
        self.loops.push(Loop {
            site,
            steps,
            named: Vec::new(),
            deserted: false,
            drivers: Vec::new(),
        });
    }

    fn open_named(&mut self, named: Vec<usize>, site: Site) {
        self.open(Steps::Named, site);
        let last = self.loops.len() - 1;
        self.loops[last].named = named;
    }

    /// The first level of `path` that nothing steps through yet, or else its last.
    fn next_level(&self, path: &[usize], layout: &Layout) -> Option<usize> {
        Some(self.assign(path, layout).len().min(path.len().checked_sub(1)?))
    }

    fn open_together<L: Language>(
        &mut self,
        repeat: &Repeat<L>,
        count: usize,
        context: &Context<L>,
    ) -> Result<(), DefinitionError> {
        let mut named = Vec::new();
        for place in 0..count {
            let Some(Node::Variable(subject)) = repeat.body.get(place) else {
                return Err(DefinitionError::new(Problem::NothingToRepeat, repeat.site));
            };
            let path = context.path(subject.variable, subject.site)?;
            let Some(level) = self.next_level(path, context.layout) else {
                let problem = Problem::NotRepeated(context.name(subject.variable));
                return Err(DefinitionError::new(problem, subject.site));
            };
            named.push(path[level]);
        }
        self.open_named(named, repeat.site);
        Ok(())
    }

    fn open_for_subject<L: Language>(
        &mut self,
        repeat: &Repeat<L>,
        subject: usize,
        context: &Context<L>,
    ) -> Result<(), DefinitionError> {
        let path = context.path(subject, repeat.site)?;
        let is_optional = |level: usize| context.layout.repetitions[path[level]].optional;
        let levels = if let Drive::Optional(_) = repeat.drive {
            // The last run of optionals.
            let mut end = path.len();
            while end > 0 && !is_optional(end - 1) {
                end -= 1;
            }
            let mut start = end;
            while start > 0 && is_optional(start - 1) {
                start -= 1;
            }
            if start < end { Some(start..end) } else { None }
        } else {
            self.next_level(path, context.layout).map(|level| level..level + 1)
        };
        let Some(levels) = levels else {
            return Err(DefinitionError::new(
                Problem::NotRepeated(context.name(subject)),
                repeat.site,
            ));
        };
        for &repetition in &path[levels.clone()] {
            self.open_named(vec![repetition], repeat.site);
        }
        let index = self.mentions.len();
        self.place(&Use::new(subject, repeat.site, Need::Value), &path[..levels.end], context)?;
        self.mentions[index].is_subject = true;
        Ok(())
    }

    /// The most levels that any mention in `nodes` has beyond those that are stepped through.
    fn levels_left<L: Language>(
        &self,
        nodes: &[Node<L>],
        between: usize,
        context: &Context<L>,
    ) -> Result<usize, DefinitionError> {
        let mut most = 0;
        for node in nodes {
            most = most.max(match node {
                Node::Variable(mention) => {
                    let path = context.needed(mention)?;
                    path.len().saturating_sub(self.assign(path, context.layout).len() + between)
                }
                Node::Repeat(repeat) => self.levels_left(&repeat.body, between + 1, context)?,
                other => self.levels_left(other.children(), between, context)?,
            });
        }
        Ok(most)
    }

    fn accepts(&self, number: usize, repetition: usize, layout: &Layout) -> bool {
        match self.loops[number].steps {
            Steps::Any => true,
            Steps::Optionals => layout.repetitions[repetition].optional,
            Steps::Named => false,
        }
    }

    /// Gives each repetition the loop that names it, or else the outermost that is free. Stops at
    /// the first for which there is none.
    fn assign(&self, path: &[usize], layout: &Layout) -> Vec<usize> {
        // For each level: whether a loop names it, and the first that names it or a later level.
        let (mut named, mut bounds) = (vec![false; path.len()], vec![0; path.len()]);
        let mut bound = self.around.len();
        for level in (0..path.len()).rev() {
            let mut at = bound;
            while at > 0 && !self.loops[self.around[at - 1]].named.contains(&path[level]) {
                at -= 1;
            }
            if at > 0 {
                (named[level], bound) = (true, at - 1);
            }
            bounds[level] = bound;
        }
        let (mut follows, mut index) = (Vec::new(), 0);
        for level in 0..path.len() {
            if named[level] {
                index = bounds[level];
            } else {
                while index < bounds[level]
                    && !self.accepts(self.around[index], path[level], layout)
                {
                    index += 1;
                }
                if index >= bounds[level] {
                    break;
                }
            }
            follows.push(index);
            index += 1;
        }
        follows
    }

    fn place<L: Language>(
        &mut self,
        mention: &Use,
        path: &[usize],
        context: &Context<L>,
    ) -> Result<(), DefinitionError> {
        let follows = self.assign(path, context.layout);
        if follows.len() < path.len() && mention.need != Need::Drive {
            let problem = Problem::TooFewEllipses {
                name: context.name(mention.variable),
                depth: context.layout.path(mention.variable).len(),
                repetition: context.layout.repetitions[path[follows.len()]].site,
            };
            return Err(DefinitionError::new(problem, mention.site));
        }
        self.mentions.push(Mention {
            variable: mention.variable,
            around: self.around.clone(),
            follows,
            is_subject: false,
            is_alone: false,
            cursor: 0,
        });
        Ok(())
    }

    /// Makes sure that a loop has something to step through, by moving mentions inward to it.
    fn feed(
        &mut self,
        number: usize,
        index: usize,
        inside: Range<usize>,
        layout: &Layout,
    ) -> Result<(), DefinitionError> {
        for at in inside.clone() {
            if self.mentions[at].follows.contains(&index) {
                return Ok(());
            }
        }
        let (mut movers, mut stayers) = (Vec::new(), Vec::new());
        for at in inside.clone() {
            let mention = &self.mentions[at];
            let Some(level) = mention.follows.iter().rposition(|&outer| outer < index) else {
                continue;
            };
            let (outer, repetition) = mention.step(level, layout);
            let is_held = mention.is_subject && self.loops[outer].named.contains(&repetition);
            if is_held || !self.accepts(number, repetition, layout) {
                continue;
            }
            let mut stays = false;
            for other_at in 0..self.mentions.len() {
                let other = &self.mentions[other_at];
                stays = (other_at < inside.start || other_at >= inside.end)
                    && level < other.follows.len()
                    && other.step(level, layout) == (outer, repetition);
                if stays {
                    break;
                }
            }
            if stays { &mut stayers } else { &mut movers }.push((at, level));
        }
        if movers.is_empty() {
            movers = stayers;
        }
        if movers.is_empty() {
            let Loop { deserted, site, .. } = self.loops[number];
            let problem =
                if deserted { Problem::VariablesMovedInward } else { Problem::NothingToRepeat };
            return Err(DefinitionError::new(problem, site));
        }
        for (at, level) in movers {
            let mention = &mut self.mentions[at];
            for &passed in &mention.around[mention.follows[level]..index] {
                self.loops[passed].deserted = true;
            }
            mention.follows[level] = index;
        }
        Ok(())
    }

    /// Once every template is read: hands out cursors, and settles which repetitions are
    /// captured whole.
    pub fn settle(&mut self, layout: &mut Layout) {
        self.cursors = 1;
        for mention in &self.mentions {
            if let Some(&inner) = layout.path(mention.variable).last() {
                let is_copied = mention.is_alone
                    && mention.follows.len() == layout.path(mention.variable).len()
                    && mention.follows.last() == Some(&(mention.around.len() - 1));
                layout.repetitions[inner].whole &= is_copied;
            }
        }
        for mention in &mut self.mentions {
            for level in 0..mention.follows.len() {
                let (number, repetition) = mention.step(level, layout);
                if layout.repetitions[repetition].whole {
                    break;
                }
                let (parent, drivers) = (mention.cursor, &mut self.loops[number].drivers);
                let known =
                    drivers.iter().find(|d| (d.parent, d.repetition) == (parent, repetition));
                mention.cursor = known.map_or(self.cursors, |driver| driver.cursor);
                if mention.cursor == self.cursors {
                    let (cursor, variable) = (mention.cursor, mention.variable);
                    drivers.push(Driver { cursor, parent, repetition, variable });
                    self.cursors += 1;
                }
            }
        }
    }

    /// Writes the cursors into a template that was read.
    pub fn annotate<L: Language>(&mut self, nodes: &mut [Node<L>]) {
        for node in nodes {
            match node {
                Node::Leaf(_) => {}
                Node::List(_, contents) | Node::Form(_, contents) => self.annotate(contents),
                Node::Variable(mention) => {
                    mention.cursor = self.mentions[self.annotated.mentions].cursor;
                    self.annotated.mentions += 1;
                }
                Node::Repeat(repeat) => {
                    let done = &mut self.annotated;
                    let end = done.loops + self.level_counts[done.repeats];
                    repeat.levels = Vec::new();
                    while done.loops < end {
                        repeat.levels.push(std::mem::take(&mut self.loops[done.loops].drivers));
                        done.loops += 1;
                    }
                    done.repeats += 1;
                    if let Drive::Variable(_) | Drive::Optional(_) = repeat.drive {
                        done.mentions += 1;
                    }
                    self.annotate(&mut repeat.body);
                }
            }
        }
    }
}

impl Mention {
    /// The loop that steps through its repetition at `level`, and that repetition.
    fn step(&self, level: usize, layout: &Layout) -> (usize, usize) {
        (self.around[self.follows[level]], layout.path(self.variable)[level])
    }
}

fn is_plain_copy<L: Language>(repeat: &Repeat<L>) -> bool {
    matches!(&repeat.body[..], [Node::Variable(Use { need: Need::Value, .. })])
        && repeat.separator.is_none()
        && (repeat.drive, repeat.count) == (Drive::Contents, Count::Any)
}
