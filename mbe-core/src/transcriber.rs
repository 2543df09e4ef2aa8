//! The one transcriber: writes a template with the bindings of a match.

use crate::bindings::{Round, Scope};
use crate::expander::{Expander, Fault, Lengths, Outcome};
use crate::extent::Extent;
use crate::host::Host;
use crate::limits::Limit;
use crate::node::{Count, Drive, Driver, Joining, Language, Need, Node, Repeat, Separator, Use};
use crate::rule::{Takes, Variable};

type Nodes<H> = [Node<<H as Host>::Language>];
/// What is done in each round.
type Visit<'v, 'g, H> = dyn FnMut(&mut Expander<'g, H>, &mut Scope) -> Outcome<(), H> + 'v;

impl<'g, H: Host> Expander<'g, H> {
    pub(crate) fn write_template(&mut self, scope: &mut Scope) -> Outcome<(), H> {
        match &self.grammar.rule(scope.rule).template {
            Some(template) => self.write(scope, template),
            None => {
                self.put_input(scope.matched, None);
                self.check_limits()
            }
        }
    }

    /// Writes part of the template of the scope's rule, such as an argument of a form.
    pub fn write(&mut self, scope: &mut Scope, nodes: &Nodes<H>) -> Outcome<(), H> {
        self.descend()?;
        let variables = &*self.grammar.rule(scope.rule).variables;
        let written = self.write_nodes(scope, nodes, variables);
        self.depth -= 1;
        written
    }

    fn write_nodes(
        &mut self,
        scope: &mut Scope,
        mut nodes: &Nodes<H>,
        variables: &[Variable<H::Language>],
    ) -> Outcome<(), H> {
        // The latest fixed token and the marks around it, in case it is to be absorbed.
        let mut latest_leaf = None;
        self.budget.spent += nodes.len();
        while let [node, rest @ ..] = nodes {
            nodes = rest;
            match node {
                Node::Leaf(leaf) => {
                    let before = self.host.mark();
                    self.host.put_leaf(leaf);
                    latest_leaf = Some((leaf, before, self.host.mark()));
                    continue;
                }
                Node::Variable(mention @ Use { need: Need::Value, .. }) => {
                    let class = match &variables[mention.variable].takes {
                        Takes::Class(class) => Some(class),
                        Takes::Rules(_) => None,
                    };
                    self.put_input(scope.value(mention), class);
                }
                Node::Variable(_) => {}
                Node::List(delimiter, contents) => {
                    let mark = self.host.mark();
                    self.host.open(delimiter);
                    self.descend()?;
                    let written = self.write_nodes(scope, contents, variables);
                    self.depth -= 1;
                    written?;
                    self.host.close(delimiter, mark);
                }
                Node::Form(form, arguments) => H::form(self, scope, form, arguments)?,
                Node::Repeat(repeat) => {
                    let mark = self.host.mark();
                    self.write_repeat(scope, repeat, variables)?;
                    if let Some(Separator { leaf: separator, joining }) = &repeat.separator {
                        let ends_rounds = matches!(joining, Joining::Terminator);
                        let is_empty = self.host.mark() == mark && joining.absorbs();
                        match (nodes, latest_leaf) {
                            ([Node::Leaf(next), rest @ ..], _)
                                if (is_empty || ends_rounds) && next == separator =>
                            {
                                nodes = rest;
                            }
                            (_, Some((leaf, before, after)))
                                if is_empty
                                    && !ends_rounds
                                    && after == mark
                                    && leaf == separator =>
                            {
                                self.host.truncate(before);
                                latest_leaf = None;
                            }
                            _ => {}
                        }
                    }
                }
            }
            if self.is_past_limits() {
                break;
            }
        }
        if self.is_past_limits() { self.check_limits() } else { Ok(()) }
    }

    fn put_input(&mut self, extent: Extent, class: Option<&<H::Language as Language>::Class>) {
        // Copying is much cheaper than matching.
        self.budget.spent += (extent.end - extent.start) as usize / 32;
        self.host.put_input(extent, class);
    }

    fn is_past_limits(&self) -> bool {
        self.budget.spent > self.budget.limits.steps || self.host.mark() > self.budget.limits.output
    }

    /// Fails if the output is too long or the budget is gone.
    pub fn check_limits(&self) -> Outcome<(), H> {
        if self.host.mark() > self.budget.limits.output {
            return Err(Limit::Output(self.budget.limits.output).into());
        }
        Ok(self.budget.check()?)
    }

    fn write_repeat(
        &mut self,
        scope: &mut Scope,
        repeat: &Repeat<H::Language>,
        variables: &[Variable<H::Language>],
    ) -> Outcome<(), H> {
        let start = self.host.mark();
        let flattens_terminated = matches!(&repeat.body[..], [Node::Repeat(inner)]
            if matches!((&inner.separator, &repeat.separator), (Some(a), Some(b))
                if a.joining == Joining::Terminator && a.leaf == b.leaf));
        let separator = repeat.separator.as_ref().filter(|_| !flattens_terminated);
        let mut is_first = true;
        self.each_round(scope, repeat, &mut |expander, scope| {
            let before = expander.host.mark();
            if let Some(separator) = separator {
                match separator.joining {
                    Joining::Terminator => {}
                    Joining::Strict if is_first => is_first = false,
                    Joining::Strict => expander.host.put_leaf(&separator.leaf),
                    _ if before > start => expander.host.put_leaf(&separator.leaf),
                    _ => {}
                }
            }
            let body = expander.host.mark();
            expander.write_nodes(scope, &repeat.body, variables)?;
            if let Some(separator) = separator {
                match (separator.joining, expander.host.mark() == body) {
                    (Joining::Strict, _) => {}
                    (_, true) => expander.host.truncate(before),
                    (Joining::Terminator, false) => expander.host.put_leaf(&separator.leaf),
                    (_, false) => {}
                }
            }
            Ok(())
        })
    }

    /// Calls `visit` in each round of a repetition of the scope's rule. A form uses this on an
    /// argument, to do something other than write its body.
    pub fn each_round(
        &mut self,
        scope: &mut Scope,
        repeat: &Repeat<H::Language>,
        visit: &mut Visit<'_, 'g, H>,
    ) -> Outcome<(), H> {
        self.step(scope, repeat, &repeat.levels, visit)
    }

    /// How many rounds a repetition of the scope's rule has.
    pub fn count_rounds(
        &mut self,
        scope: &mut Scope,
        repeat: &Repeat<H::Language>,
    ) -> Outcome<usize, H> {
        let Some((innermost, outer)) = repeat.levels.split_last() else { return Ok(0) };
        let mut total = 0;
        self.step(scope, repeat, outer, &mut |expander, scope| {
            total += expander.start_rounds(scope, innermost)?;
            Ok(())
        })?;
        Ok(total)
    }

    fn step(
        &mut self,
        scope: &mut Scope,
        repeat: &Repeat<H::Language>,
        levels: &[Vec<Driver>],
        visit: &mut Visit<'_, 'g, H>,
    ) -> Outcome<(), H> {
        let [drivers, inner @ ..] = levels else { return visit(self, scope) };
        let drivers = &**drivers;
        // The variable was captured whole, so there are no rounds to step through.
        if drivers.is_empty() {
            return visit(self, scope);
        }
        let len = self.start_rounds(scope, drivers)?;
        let is_seen = !matches!(repeat.drive, Drive::Optional(_));
        let (place, optional) = (scope.rounds.len(), matches!(repeat.count, Count::AtMostOne));
        self.descend()?;
        if is_seen {
            scope.rounds.push(Round { index: 0, len, optional });
        }
        let (mut index, mut outcome) = (0, Ok(()));
        while index < len && matches!(outcome, Ok(())) {
            self.budget.spent += 2;
            let mark = self.host.mark();
            outcome = if inner.is_empty() {
                visit(self, scope)
            } else {
                self.step(scope, repeat, inner, visit)
            };
            if self.report_rounds && outcome.is_ok() {
                if let Some(source) = self.source_of(scope, &drivers[0], 0) {
                    self.host.round_written(mark, source);
                }
            }
            index += 1;
            if is_seen {
                (*scope.rounds)[place].index = index;
            }
            let (cursors, mut left) = (&mut *scope.cursors, drivers);
            while let [driver, rest @ ..] = left {
                cursors[driver.cursor] += 1;
                left = rest;
            }
        }
        scope.rounds.truncate(place);
        self.depth -= 1;
        if self.is_past_limits() { outcome.and(self.check_limits()) } else { outcome }
    }

    /// Sets the cursors to their first round, and gives the number of rounds.
    fn start_rounds(&mut self, scope: &mut Scope, drivers: &[Driver]) -> Outcome<usize, H> {
        let mut shortest: Option<(&Driver, u32)> = None;
        let mut left = drivers;
        while let [driver, rest @ ..] = left {
            left = rest;
            let (start, len) = scope.span(driver.repetition, scope.cursors[driver.parent]);
            scope.cursors[driver.cursor] = start;
            match shortest {
                Some(other) if other.1 != len && !self.stop_at_shortest => {
                    return Err(self.unequal(scope, other, (driver, len)));
                }
                Some(other) if other.1 <= len => {}
                _ => shortest = Some((driver, len)),
            }
        }
        Ok(shortest.map_or(0, |(_, len)| len as usize))
    }

    /// Some input of the round that is `ahead` of the driver's current one.
    fn source_of(&self, scope: &Scope, driver: &Driver, ahead: u32) -> Option<Extent> {
        let layout = &self.grammar.checked(scope.rule).layout;
        let witness = layout.repetitions[driver.repetition].witness?;
        let round = scope.cursors[driver.cursor] + ahead;
        scope.columns[witness].get(round as usize).map(|capture| capture.matched)
    }

    fn unequal(&self, scope: &Scope, a: (&Driver, u32), b: (&Driver, u32)) -> Box<Fault<H::Error>> {
        let (longer, shorter) = if a.1 > b.1 { (a, b) } else { (b, a) };
        let variables = &self.grammar.rule(scope.rule).variables;
        let named =
            |(driver, len): (&Driver, u32)| (variables[driver.variable].name.clone(), len as usize);
        let unpaired = self.source_of(scope, longer.0, shorter.1);
        Box::new(Fault::Lengths(Lengths {
            longer: named(longer),
            shorter: named(shorter),
            unpaired,
        }))
    }
}
