"""Edge lists of plain numbers, read without a Python object for each edge."""

from seedlab.kernels.hashing import draw
from seedlab.kernels.jit import S, U, bare_kernel, kernel
from seedlab.runtime.arrays import Array

_TAB, _NEWLINE, _RETURN, _SPACE, _QUOTE, _HASH, _PERCENT, _ZERO = b'\t\n\r "#%0'
VALUE_BYTES = 32


@bare_kernel
def split_lines(
    data: Array, line: int, plan: tuple[int, int, int, int, int, int], ends: Array, values: Array, lines: Array
) -> tuple[int, int]:
    """Read whole lines, the first of which has the number `line`. Returns (edges, next line), or -1 edges.

    The plan is (first line of edges, delimiter, fields, source field, target field, value field or -1). -1 means
    that some line is not plain, and that the general reader must have the file.
    """
    start, delimiter, width, source, target, value = plan
    at, count = 0, 0
    while at < len(data):
        while data[at] == _SPACE:
            at += 1
        remark = (data[at] == _HASH or data[at] == _PERCENT) and data[at + 1] <= _SPACE
        if line < start or remark:
            while data[at] != _NEWLINE and data[at] != _RETURN:
                if line >= start and data[at] == delimiter != _SPACE:  # it may be an edge after all
                    return -1, line
                at += 1
        field = 0
        while data[at] != _NEWLINE and data[at] != _RETURN:
            begin, number, digits = at, 0, True
            while data[at] > _SPACE and data[at] != delimiter:
                digit = S(data[at]) - _ZERO
                digits &= 0 <= digit <= 9
                if not digits and (data[at] == _QUOTE or data[at] == _HASH):
                    return -1, line
                number = 10 * number + digit
                at += 1
            if at == begin:
                return -1, line
            if field in (source, target):
                if not digits or at - begin > 18 or (data[begin] == _ZERO and at - begin > 1):
                    return -1, line
                ends[count, S(field == target)] = number
            elif field == value:
                if at - begin > VALUE_BYTES:
                    return -1, line
                for place in range(VALUE_BYTES):
                    values[count, place] = data[begin + place] if begin + place < at else 0
            field += 1
            while data[at] == _SPACE or (data[at] == _TAB and delimiter == _SPACE):
                at += 1
            if delimiter != _SPACE and data[at] != _NEWLINE and data[at] != _RETURN:
                if data[at] != delimiter:
                    return -1, line
                at += 1
                while data[at] == _SPACE:
                    at += 1
        if field:
            if field != width:
                return -1, line
            lines[count] = line
            count += 1
        at += 1 + (data[at] == _RETURN and at + 1 < len(data) and data[at + 1] == _NEWLINE)
        line += 1
    return count, line


@kernel
def intern(numbers: Array, table: Array, labels: Array, known: int, codes: Array) -> int:
    """Give each number a code, new ones from `known` on; returns how many there are now.

    `table` is an open-addressed hash table of rows (number, code), with -1 in the free ones and room to spare.
    """
    mask = U(len(table) - 1)
    # Most numbers are known. This loop has no branch that waits for memory, so its cache misses overlap.
    for at in range(len(numbers)):
        slot = draw(U(0), U(numbers[at])) & mask
        codes[at] = table[slot, 1] | -S(table[slot, 0] != numbers[at])
    for at in range(len(numbers)):
        if codes[at] < 0:
            slot = draw(U(0), U(numbers[at])) & mask
            while table[slot, 0] != numbers[at] and table[slot, 0] >= 0:
                slot = (slot + U(1)) & mask
            if table[slot, 0] < 0:
                table[slot, 0], table[slot, 1], labels[known] = numbers[at], known, numbers[at]
                known += 1
            codes[at] = table[slot, 1]
    return known
