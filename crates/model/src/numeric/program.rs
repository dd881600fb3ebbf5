//! Graph nodes compiled to a flat list of instructions. What depends on parameters alone is computed once.

use std::sync::Arc;

use super::{
    Interval,
    graph::{Graph, Kind, Node},
    op::Op,
};
use crate::Symbol;

#[derive(Clone, Copy, Debug)]
struct Instruction {
    op: Op,
    operands: [u32; 3],
    target: u32,
}

#[derive(Clone, Debug)]
pub struct Program(Arc<Code>);

#[derive(Debug, Default)]
struct Code {
    /// Numbers are already in place.
    registers: Vec<f64>,
    /// Pairs of a register and the index of the value that it is loaded from.
    parameters: Vec<(usize, usize)>,
    starts: Vec<(usize, usize)>,
    compartments: Vec<(usize, usize)>,
    time: Option<usize>,
    once: Vec<Instruction>,
    each_run: Vec<Instruction>,
    outputs: Vec<usize>,
}

/// A program with its parameters in place.
#[derive(Clone, Debug)]
pub struct Machine {
    program: Arc<Code>,
    registers: Vec<f64>,
}

impl Graph {
    pub fn compile(&self, outputs: &[Node]) -> Program {
        let mut program = Code::default();
        let mut register_of = vec![0; self.kinds.len()];
        for (register, node) in self.reachable(outputs).into_iter().enumerate() {
            register_of[node.index()] = register;
            program.registers.push(0.0);
            match self.kinds[node.index()] {
                Kind::Number(bits) => program.registers[register] = f64::from_bits(bits),
                Kind::Input(Symbol::Parameter(index)) => program.parameters.push((register, index)),
                Kind::Input(Symbol::Start(index)) => program.starts.push((register, index)),
                Kind::Input(Symbol::Compartment(index)) => program.compartments.push((register, index)),
                Kind::Input(_) => program.time = Some(register),
                Kind::Apply(op, operands) => {
                    let operands = operands.map(|operand| register_of[operand.index()] as u32);
                    let varies = self.varies[node.index()];
                    let stage =
                        if varies.time || varies.state { &mut program.each_run } else { &mut program.once };
                    stage.push(Instruction { op, operands, target: register as u32 });
                }
            }
        }
        program.outputs = outputs.iter().map(|output| register_of[output.index()]).collect();
        Program(Arc::new(program))
    }
}

impl Program {
    pub fn output_count(&self) -> usize {
        self.0.outputs.len()
    }

    pub fn bind(&self, parameters: &[f64], starts: &[f64]) -> Machine {
        let program = Arc::clone(&self.0);
        let mut registers = program.registers.clone();
        load(&mut registers, &program.parameters, parameters);
        load(&mut registers, &program.starts, starts);
        execute(&mut registers, &program.once);
        Machine { program, registers }
    }
}

impl Machine {
    pub fn run(&mut self, time: f64, state: &[f64], outputs: &mut [f64]) {
        if let Some(register) = self.program.time {
            self.registers[register] = time;
        }
        load(&mut self.registers, &self.program.compartments, state);
        execute(&mut self.registers, &self.program.each_run);
        for (output, register) in outputs.iter_mut().zip(&self.program.outputs) {
            *output = self.registers[*register];
        }
    }

    pub fn values(&mut self, time: f64, state: &[f64]) -> Vec<f64> {
        let mut outputs = vec![0.0; self.program.outputs.len()];
        self.run(time, state, &mut outputs);
        outputs
    }

    /// Bounds on each output over a stretch of time, for a program that reads no compartment.
    pub fn bounds(&self, time: Interval) -> Vec<Interval> {
        let mut registers: Vec<_> = self.registers.iter().copied().map(Interval::point).collect();
        if let Some(register) = self.program.time {
            registers[register] = time;
        }
        for Instruction { op, operands, target } in &self.program.each_run {
            registers[*target as usize] =
                Interval::apply(*op, operands.map(|operand| registers[operand as usize]));
        }
        self.program.outputs.iter().map(|register| registers[*register]).collect()
    }
}

fn load(registers: &mut [f64], slots: &[(usize, usize)], values: &[f64]) {
    for (register, index) in slots {
        registers[*register] = values[*index];
    }
}

fn execute(registers: &mut [f64], instructions: &[Instruction]) {
    for &Instruction { op, operands: [a, b, c], target } in instructions {
        registers[target as usize] =
            op.apply(registers[a as usize], registers[b as usize], registers[c as usize]);
    }
}
