int run_with_kelp(int argc, char** argv);

int main(int argc, char** argv) { return run_with_kelp(argc, argv); }
