//! Where the variables of a rule stand among the repetitions of its patterns.

use crate::node::{Count, Language, Node, Site};
use crate::rule::{DefinitionError, Problem, Takes, Variable};

/// Repetitions are numbered as they open.
#[derive(Default)]
pub(crate) struct Layout {
    /// For each variable that is bound so far, the repetitions around it, outermost first.
    pub paths: Vec<Option<Vec<usize>>>,
    pub repetitions: Vec<Repetition>,
}

pub(crate) struct Repetition {
    pub site: Site,
    pub optional: bool,
    pub children: Vec<usize>,
    /// A variable directly inside, to say where a round is.
    pub witness: Option<usize>,
    /// Whether it is one variable that ends a list, and is captured in one piece.
    pub whole: bool,
}

impl Layout {
    /// Adds the variables of the pattern at `site`. `ends_list` says that nothing can follow it.
    pub fn add<L: Language>(
        &mut self,
        nodes: &[Node<L>],
        variables: &[Variable<L>],
        path: &mut Vec<usize>,
        ends_list: bool,
        site: Site,
    ) -> Result<(), DefinitionError> {
        for index in 0..nodes.len() {
            let node = &nodes[index];
            match node {
                Node::Leaf(_) => {}
                Node::List(_, contents) => self.add(contents, variables, path, true, site)?,
                Node::Form(..) => return Err(DefinitionError::new(Problem::FormInPattern, site)),
                Node::Variable(mention) => {
                    self.bind(mention.variable, variables, path, mention.site)?
                }
                Node::Repeat(repeat) => {
                    let number = self.repetitions.len();
                    if repeat.count == Count::AnyOrder && !are_items(&repeat.body) {
                        return Err(DefinitionError::new(Problem::NotAnItem, repeat.site));
                    }
                    if let Some(&parent) = path.last() {
                        self.repetitions[parent].children.push(number);
                    }
                    let optional = matches!(repeat.count, Count::AtMostOne | Count::Spare);
                    let takes_rest = matches!(&repeat.body[..], [Node::Variable(only)]
                        if matches!(variables.get(only.variable),
                            Some(Variable { takes: Takes::Class(class), .. })
                                if L::takes_rest(class)));
                    let is_last = ends_list && index + 1 == nodes.len();
                    self.repetitions.push(Repetition {
                        site: repeat.site,
                        optional,
                        children: Vec::new(),
                        witness: None,
                        whole: takes_rest
                            && is_last
                            && matches!(repeat.count, Count::Any | Count::AtLeastOne)
                            && repeat.separator.is_none()
                            && repeat.marker.is_none(),
                    });
                    let outside = path.len();
                    if repeat.count.adds_depth() {
                        path.push(number);
                    }
                    self.add(&repeat.body, variables, path, false, site)?;
                    if let Some(marker) = repeat.marker {
                        self.bind(marker, variables, path, repeat.site)?;
                    }
                    path.truncate(outside);
                }
            }
        }
        Ok(())
    }

    fn bind<L: Language>(
        &mut self,
        variable: usize,
        variables: &[Variable<L>],
        path: &[usize],
        site: Site,
    ) -> Result<(), DefinitionError> {
        let Some(slot) = self.paths.get_mut(variable) else {
            return Err(DefinitionError::new(Problem::UnknownNumber, site));
        };
        if slot.replace(path.to_vec()).is_some() {
            let name = variables[variable].name.clone();
            return Err(DefinitionError::new(Problem::BoundTwice(name), site));
        }
        if let Some(&inner) = path.last() {
            self.repetitions[inner].witness.get_or_insert(variable);
        }
        Ok(())
    }

    pub fn path(&self, variable: usize) -> &[usize] {
        self.paths[variable].as_deref().unwrap_or_default()
    }
}

fn are_items<L: Language>(mut nodes: &[Node<L>]) -> bool {
    while let [Node::Repeat(item), rest @ ..] = nodes {
        if item.count == Count::AnyOrder {
            break;
        }
        nodes = rest;
    }
    nodes.is_empty()
}
