int text_count(const char *text, const int *marks, int mark_count);
