/* The CPUID helpers, declared for the inline functions that call them. */
#pragma once

#define __cpuid(leaf, a, b, c, d) __get_cpuid(leaf, &(a), &(b), &(c), &(d))
#define __cpuid_count(leaf, sub, a, b, c, d) __get_cpuid_count(leaf, sub, &(a), &(b), &(c), &(d))

unsigned __get_cpuid_max(unsigned, unsigned *);
int __get_cpuid(unsigned, unsigned *, unsigned *, unsigned *, unsigned *);
int __get_cpuid_count(unsigned, unsigned, unsigned *, unsigned *, unsigned *, unsigned *);
