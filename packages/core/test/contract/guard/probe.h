int peek(void *bytes, int index);
void poke(void *bytes, int index, int value);
void transfer(void *target, void *source, int count);
void keep(void *bytes);
void *kept(void);
int run_away(void *bytes);
int peek_on_thread(void *bytes, int index);
void read_zeros(void *bytes, int count);
void call_back(void (*callback)(void));
int foreign_fault(void);

/* Brings the run-time into the bindings. */
int measure(const char *text);
