"""A numba pipeline in which a computed index never counts from the end of an array.

Allowing for negative indexes costs several instructions at every access, and about a seventh of the
kernels' time. numba leaves them out for unsigned ones. Casting here keeps the kernels plain.
"""

from typing import Any

from numba import types
from numba.core import ir
from numba.core.compiler import CompilerBase, DefaultPassBuilder
from numba.core.compiler_machinery import FunctionPass, register_pass
from numba.core.ir_utils import build_definitions
from numba.core.untyped_passes import ReconstructSSA
from numba.extending import intrinsic


def _unsigned_type(index: Any) -> Any:
    if isinstance(index, types.BaseTuple):
        return types.Tuple([_unsigned_type(part) for part in index])
    return types.uintp if isinstance(index, types.Integer) else index


@intrinsic
def _unsigned(typing_context: Any, index: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        cast = context.cast(builder, arguments[0], index, signature.return_type)
        if context.enable_nrt:  # An index can be an array, and the caller owns a result.
            context.nrt.incref(builder, signature.return_type, cast)
        return cast

    return _unsigned_type(index)(index), generate


def _with_cast(statement: Any, scope: Any) -> list[Any]:
    is_read = isinstance(statement, ir.Assign) and getattr(statement.value, "op", "") == "getitem"
    if not is_read and not isinstance(statement, ir.SetItem):
        return [statement]
    access, place = statement.value if is_read else statement, statement.loc
    function, index = scope.redefine("$unsigned", place), scope.redefine("$index", place)
    call = ir.Expr.call(function, [access.index], (), place)
    access.index = index
    return [
        ir.Assign(ir.Global("_unsigned", _unsigned, place), function, place),
        ir.Assign(call, index, place),
        statement,
    ]


@register_pass(mutates_CFG=False, analysis_only=False)
class _CastIndexes(FunctionPass):
    _name = "mec_cast_indexes"

    def __init__(self) -> None:
        super().__init__()

    def run_pass(self, state: Any) -> bool:
        for block in state.func_ir.blocks.values():
            block.body = [new for old in block.body for new in _with_cast(old, block.scope)]
        state.func_ir._definitions = build_definitions(state.func_ir.blocks)
        return True


class UnsignedIndexes(CompilerBase):
    def define_pipelines(self) -> list[Any]:
        pipeline = DefaultPassBuilder.define_nopython_pipeline(self.state)
        pipeline.add_pass_after(_CastIndexes, ReconstructSSA)
        pipeline.finalize()
        return [pipeline]
