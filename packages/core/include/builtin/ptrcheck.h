/* The annotations of clang's -fbounds-safety, as they are when it is off. */
#pragma once

#define __has_ptrcheck 0

#define __counted_by(count)
#define __counted_by_or_null(count)
#define __sized_by(size)
#define __sized_by_or_null(size)
#define __ended_by(end)
#define __terminated_by(terminator)
#define __null_terminated

#define __single
#define __unsafe_indexable
#define __header_indexable
#define __header_bidi_indexable
#define __unsafe_late_const
#define __array_decay_dicards_count_in_parameters
#define __array_decay_discards_count_in_parameters
#define __ptrcheck_unavailable
#define __ptrcheck_unavailable_r(replacement)
#define __ptrcheck_abi_assume_single()
#define __ptrcheck_abi_assume_unsafe_indexable()

#define __unsafe_forge_single(type, pointer) ((type)(pointer))
#define __unsafe_forge_bidi_indexable(type, pointer, size) ((type)(pointer))
#define __unsafe_forge_null_terminated(type, pointer) ((type)(pointer))
#define __unsafe_forge_terminated_by(type, pointer, terminator) ((type)(pointer))
#define __terminated_by_to_indexable(pointer) (pointer)
#define __null_terminated_to_indexable(pointer) (pointer)
#define __unsafe_terminated_by_to_indexable(pointer) (pointer)
#define __unsafe_null_terminated_to_indexable(pointer) (pointer)
#define __unsafe_terminated_by_from_indexable(terminator, pointer, ...) (pointer)
#define __unsafe_null_terminated_from_indexable(pointer, ...) (pointer)
