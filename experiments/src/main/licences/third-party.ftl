<#-- The BSD licence wants each holder's notice, and these jars carry none. A group that is missing here fails the build. -->
<#assign holders = {
  "com.twelvemonkeys.common": "Copyright (c) 2017, Harald Kuhr. All rights reserved.",
  "com.twelvemonkeys.imageio": "Copyright (c) 2017, Harald Kuhr. All rights reserved.",
  "com.adobe.xmp": "Copyright (c) 2009, Adobe Systems Incorporated. All rights reserved."
}>
ipla.jar bundles these libraries, unchanged.

<#list dependencyMap as entry>
<#assign library = entry.getKey()>
${library.groupId}:${library.artifactId}:${library.version}
    ${entry.getValue()?join(", ")}
<#if entry.getValue()?seq_contains("BSD-3-Clause")>
    ${holders[library.groupId]}
</#if>
<#if library.url??>
    ${library.url}
</#if>
</#list>

The texts of Apache-2.0 and EPL-2.0, the libraries' own notices, and the licences of code that they bundle in turn are in
the files beside this one that have LICENSE or NOTICE in their names. The source of each library under EPL-2.0 is
available under that licence, from its address above.

BSD-3-Clause, under each copyright notice above:

Redistribution and use in source and binary forms, with or without
modification, are permitted provided that the following conditions are met:

* Redistributions of source code must retain the above copyright notice, this
  list of conditions and the following disclaimer.

* Redistributions in binary form must reproduce the above copyright notice,
  this list of conditions and the following disclaimer in the documentation
  and/or other materials provided with the distribution.

* Neither the name of the copyright holder nor the names of its
  contributors may be used to endorse or promote products derived from
  this software without specific prior written permission.

THIS SOFTWARE IS PROVIDED BY THE COPYRIGHT HOLDERS AND CONTRIBUTORS "AS IS"
AND ANY EXPRESS OR IMPLIED WARRANTIES, INCLUDING, BUT NOT LIMITED TO, THE
IMPLIED WARRANTIES OF MERCHANTABILITY AND FITNESS FOR A PARTICULAR PURPOSE ARE
DISCLAIMED. IN NO EVENT SHALL THE COPYRIGHT HOLDER OR CONTRIBUTORS BE LIABLE
FOR ANY DIRECT, INDIRECT, INCIDENTAL, SPECIAL, EXEMPLARY, OR CONSEQUENTIAL
DAMAGES (INCLUDING, BUT NOT LIMITED TO, PROCUREMENT OF SUBSTITUTE GOODS OR
SERVICES; LOSS OF USE, DATA, OR PROFITS; OR BUSINESS INTERRUPTION) HOWEVER
CAUSED AND ON ANY THEORY OF LIABILITY, WHETHER IN CONTRACT, STRICT LIABILITY,
OR TORT (INCLUDING NEGLIGENCE OR OTHERWISE) ARISING IN ANY WAY OUT OF THE USE
OF THIS SOFTWARE, EVEN IF ADVISED OF THE POSSIBILITY OF SUCH DAMAGE.
