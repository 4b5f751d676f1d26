using global::System;
using global::System.Buffers;
using global::System.Collections.Generic;
using global::System.ComponentModel;
using global::System.Runtime.CompilerServices;
using global::System.Runtime.ExceptionServices;
using global::System.Runtime.InteropServices;
#if NET8_0_OR_GREATER
using global::System.Runtime.Intrinsics;
#endif
using global::System.Text;
using global::System.Threading;
