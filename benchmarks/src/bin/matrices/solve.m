% Reads n and the bounds of A and b from the input. Prints the seconds of A \ b, and its mean width.
pkg load interval;
n = fscanf(stdin, "%d", 1);
bounds = fscanf(stdin, "%f", [2, n * (n + 1)]);
data = infsup(reshape(bounds(1, :), n, n + 1), reshape(bounds(2, :), n, n + 1));
A = data(:, 1:n);
b = data(:, n + 1);
% The first call loads the package's functions.
infsup([2, 1; 1, 3]) \ infsup([1; 1]);
tic;
x = A \ b;
seconds = toc;
printf("%.17g %.17g\n", seconds, mean(wid(x)));
